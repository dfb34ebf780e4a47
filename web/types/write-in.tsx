import { useState } from "preact/hooks";
import type { Position } from "../../wasm/src/types";
import { describeError } from "../engine/messages";
import type { Workbench } from "../workbench/workbench";

/** Offers to write in the inferred arguments of the call at `position`, or of all calls. */
export function WriteIn({ bench, position }: { bench: Workbench; position: Position }) {
  const [refusal, setRefusal] = useState<string>();
  const write = (at?: Position) => () => {
    setRefusal(undefined);
    bench.annotate(at).catch((error) => setRefusal(describeError(error)));
  };
  return (
    <div class="write-in">
      <span class="caption">Write in the type arguments of</span>
      <button type="button" class="link" onClick={write(position)}>
        this call
      </button>
      <span class="caption">or of</span>
      <button type="button" class="link" onClick={write()}>
        the whole program
      </button>
      {refusal && <p role="alert">They cannot be written: {refusal}.</p>}
    </div>
  );
}
