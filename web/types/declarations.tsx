import { useState } from "preact/hooks";
import type { Declaration, TypeInfo } from "../../wasm/src/types";
import { figure } from "../ui/text";
import type { Workbench } from "../workbench/workbench";
import { TypeLine } from "./type-line";

/** The list is drawn again at each keystroke, so it grows only when asked to. */
const PAGE = 60;

interface DeclarationsProps {
  bench: Workbench;
  declarations: Declaration[];
  onChoose(type: TypeInfo): void;
}

export function Declarations({ bench, declarations, onChoose }: DeclarationsProps) {
  const [shown, setShown] = useState(PAGE);
  if (declarations.length === 0) return <p class="muted">The program declares nothing yet.</p>;
  return (
    <>
      <ul aria-label="Declarations">
        {declarations.slice(0, shown).map(({ name, sort, range, type, definition, applied }) => (
          <li>
            <TypeLine
              type={type}
              applied={applied}
              text={definition}
              sign={sort === "value" ? ":" : "="}
              onChoose={onChoose}
            >
              <code>
                {sort !== "value" && <span class="token-keyword">{sort} </span>}
                <button
                  type="button"
                  class="name"
                  title={`Go to line ${range.start.line}`}
                  onClick={() => bench.goTo(range)}
                >
                  <span class={sort === "value" ? "token-definition" : "token-type"}>{name}</span>
                </button>
                {applied?.text.slice(name.length)}
              </code>
            </TypeLine>
          </li>
        ))}
      </ul>
      {declarations.length > shown && (
        <button type="button" class="link" onClick={() => setShown(shown * 4)}>
          Show more of the {figure(declarations.length)}
        </button>
      )}
    </>
  );
}
