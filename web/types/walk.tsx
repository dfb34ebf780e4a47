import { useEffect, useRef, useState } from "preact/hooks";
import type { ProtocolState, TypeInfo } from "../../wasm/src/types";
import type { Checked } from "../engine/checker";
import { useAnswer } from "../ui/hooks";
import { IconButton } from "../ui/icon";
import { Code, count } from "../ui/text";

const DEEPEST_SHOWN = 10;

/** Actions in a row, coloured by direction. */
export function Actions({ label, actions }: { label: string; actions: string[] }) {
  const direction = (action: string) =>
    /^\*?[!+]|^Close$/.test(action) ? "out" : /^\*?[?&]|^Wait$/.test(action) ? "in" : "";
  return (
    <ol class="actions" aria-label={label}>
      {actions.map((action) => (
        <li class={`action ${direction(action)}`}>{action}</li>
      ))}
    </ol>
  );
}

/** Follows the path as far as the type allows, which after an edit may not be all the way. */
async function follow(checked: Checked, type: TypeInfo, path: string[]) {
  let state: ProtocolState = await checked.ask("state", type.id);
  const taken: string[] = [];
  for (const action of path) {
    const step = state.next.find((offer) => offer.action === action);
    if (!step) break;
    taken.push(action);
    state = await checked.ask("state", step.after.id);
  }
  return { taken, ...state };
}

export function Walk({ checked, type }: { checked: Checked; type: TypeInfo }) {
  const [path, setPath] = useState<string[]>([]);
  const state = useAnswer(() => follow(checked, type, path), [checked, type.id, path]);
  const offers = useRef<HTMLDivElement>(null);
  const stepped = useRef(false);

  // The button that was pressed may be gone; the keyboard stays with the walk.
  useEffect(() => {
    if (stepped.current && !offers.current?.matches(":focus-within")) {
      (offers.current?.querySelector("button") ?? offers.current)?.focus({ preventScroll: true });
    }
    stepped.current = false;
  }, [state]);
  if (!state) return null;

  const { taken, next, stack } = state;
  function take(action: string) {
    stepped.current = true;
    setPath([...taken, action]);
  }
  return (
    <div class="walk">
      <div>
        <div class="walk-head">
          <p class="caption">Pick an action</p>
          <IconButton
            icon="undo"
            label="Undo the last action"
            disabled={!taken.length}
            onClick={() => setPath(taken.slice(0, -1))}
          />
          <IconButton
            icon="first"
            label="Start the walk again"
            disabled={!taken.length}
            onClick={() => setPath([])}
          />
        </div>
        <div class="offers" ref={offers} tabIndex={-1}>
          {next.map(({ action, direction = "" }) => (
            <button type="button" class={`action ${direction}`} onClick={() => take(action)}>
              {action}
            </button>
          ))}
          {next.length === 0 && (
            <p>{stack.length ? "No action is possible here." : "The protocol has ended."}</p>
          )}
        </div>
        {taken.length > 0 && (
          <div class="taken">
            <span class="caption">So far</span>
            <Actions label="Actions taken" actions={taken} />
          </div>
        )}
      </div>
      <div aria-live="polite">
        <p class="caption walk-head">Still to do, top first</p>
        <ol class="stack" aria-label="Continuation stack">
          {stack.slice(0, DEEPEST_SHOWN).map(({ text }) => (
            <li title={text}>
              <Code text={text} />
            </li>
          ))}
          {stack.length > DEEPEST_SHOWN && (
            <li class="muted">{count(stack.length - DEEPEST_SHOWN, "more part")}</li>
          )}
        </ol>
      </div>
    </div>
  );
}
