import { DIALECTS } from "../share/link";
import { CheckStatus } from "../workbench/problems";
import type { Workbench } from "../workbench/workbench";
import { InferenceControls } from "./inference-controls";
import { hints } from "./preferences";

export function StatusBar({ bench }: { bench: Workbench }) {
  const { dialect } = bench.program.value;
  const guess = dialect ? undefined : bench.reported.value?.verdict.dialect;
  return (
    <div class="status-bar">
      <CheckStatus bench={bench} />
      <label class="switch hints" title="Shows, after each operation, what is left of the channel's protocol">
        <input
          type="checkbox"
          checked={hints.value}
          onChange={(event) => {
            hints.value = event.currentTarget.checked;
          }}
        />
        Protocol hints
      </label>
      <InferenceControls bench={bench} />
      <select
        aria-label="Dialect"
        value={dialect ?? ""}
        onChange={(event) =>
          bench.set({ dialect: DIALECTS.find((each) => String(each) === event.currentTarget.value) })
        }
      >
        <option value="">{guess ? `Detected: FreeST ${guess}` : "Detect the dialect"}</option>
        {DIALECTS.map((each) => (
          <option key={each} value={each}>
            FreeST {each}
          </option>
        ))}
      </select>
    </div>
  );
}
