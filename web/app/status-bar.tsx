import type { Dialect } from "../../wasm/src/types";
import { CheckStatus } from "../workbench/problems";
import type { Workbench } from "../workbench/workbench";
import { hints } from "./preferences";

const DIALECTS: Record<string, Dialect> = { 2: 2, 3: 3 };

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
      <select
        aria-label="Dialect"
        value={dialect ?? ""}
        onChange={(event) => bench.set({ dialect: DIALECTS[event.currentTarget.value] })}
      >
        <option value="">{guess ? `Detected: FreeST ${guess}` : "Detect the dialect"}</option>
        <option value="2">FreeST 2</option>
        <option value="3">FreeST 3</option>
      </select>
    </div>
  );
}
