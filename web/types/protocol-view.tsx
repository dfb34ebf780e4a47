import { useState } from "preact/hooks";
import type { TypeInfo } from "../../wasm/src/types";
import type { Checked } from "../engine/checker";
import { useAnswer } from "../ui/hooks";
import { Code, count } from "../ui/text";
import { Railroad } from "./railroad";
import { Kind } from "./type-line";
import { Walk } from "./walk";

/** More diagrams than this would push the walk out of sight. */
const RULES_UNASKED = 3;

/** A session type with its dual, and the diagram and walk of whichever end is picked. */
export function ProtocolView({ checked, type }: { checked: Checked; type: TypeInfo }) {
  /** The text of the type whose dual is on show, so that a new type starts at its own end. */
  const [flipped, setFlipped] = useState<string>();
  const [allRules, setAllRules] = useState(false);
  const dual = flipped === type.text;
  const view = useAnswer(async () => {
    const protocol = await checked.ask("protocol", type.id);
    const shown = dual ? await checked.ask("protocol", protocol.dual.id) : protocol;
    return { checked, protocol, shown };
  }, [checked, type.id, dual]);
  if (!view) return null;

  const { protocol, shown } = view;
  // A declared name needs no rule that only refers to it.
  const rules = shown.rules.filter(({ body }, index) => index > 0 || body.shape !== "call");
  return (
    <div class="protocol">
      <div class="ends">
        <button type="button" aria-pressed={!dual} onClick={() => setFlipped(undefined)}>
          <span class="caption">This end</span>
          <Code text={protocol.type.text} />
          <Kind type={protocol.type} />
        </button>
        <button type="button" aria-pressed={dual} onClick={() => setFlipped(type.text)}>
          <span class="caption">Its dual</span>
          <Code text={protocol.dualDefinition} />
        </button>
      </div>
      {(allRules ? rules : rules.slice(0, RULES_UNASKED)).map((rule) => (
        <Railroad {...rule} titled={rules.length > 1 || rule.name !== shown.type.text} />
      ))}
      {rules.length > RULES_UNASKED && (
        <p>
          <button type="button" class="link" aria-expanded={allRules} onClick={() => setAllRules(!allRules)}>
            {allRules ? "Fewer diagrams" : count(rules.length - RULES_UNASKED, "more diagram")}
          </button>
        </p>
      )}
      <Walk key={shown.type.text} checked={view.checked} type={shown.type} />
    </div>
  );
}
