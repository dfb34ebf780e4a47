import type { InferredCalls, Workbench } from "../workbench/workbench";
import { inferredCalls } from "./preferences";

const CALLS: Record<InferredCalls, string> = {
  own: "Inferred: my calls",
  all: "Inferred: all calls",
  none: "Inferred: hidden",
};

export function InferenceControls({ bench }: { bench: Workbench }) {
  const byDefault = bench.dialect.value === 5;
  const infers = bench.program.value.infer ?? byDefault;
  return (
    <>
      {/* In FreeST 5 only a link can have turned it off. */}
      {!(byDefault && infers) && (
        <label
          class="switch"
          title="Lets calls leave out type arguments. FreeST's own compiler will not accept that."
        >
          <input
            type="checkbox"
            aria-label="Infer type arguments"
            checked={infers}
            onChange={({ currentTarget: { checked } }) =>
              bench.set({ infer: checked === byDefault ? undefined : checked })
            }
          />
          Infer
        </label>
      )}
      {infers && (
        <select
          class="hints"
          aria-label="Show inferred type arguments"
          title="The calls whose inferred type arguments are shown in the editor"
          value={inferredCalls.value}
          onChange={(event) => {
            inferredCalls.value = event.currentTarget.value as InferredCalls;
          }}
        >
          {Object.entries(CALLS).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      )}
    </>
  );
}
