/** Where an end is in its protocol: on the diagram, and as a stack. */
import type { Diagram, TalkEnd } from "../../wasm/src/types";
import { Railroad } from "../types/railroad";
import { Code, count } from "../ui/text";

const DEEPEST_SHOWN = 7;

function hasHere(diagram: Diagram): boolean {
  if (diagram.shape === "sequence") return diagram.parts.some(hasHere);
  if (diagram.shape === "choice" && diagram.branches.some(({ body }) => hasHere(body))) return true;
  return "here" in diagram;
}

/** The rule that the next step is in. */
export function Place({ end: { rules } }: { end: TalkEnd }) {
  const rule = rules.find(({ body }) => hasHere(body)) ?? rules[0];
  return rule ? <Railroad {...rule} titled={rule.name.length < 30} /> : null;
}

export function Stack({ parts }: { parts: TalkEnd["stack"] }) {
  const shown = parts.length > DEEPEST_SHOWN ? parts.slice(0, DEEPEST_SHOWN - 1) : parts;
  return (
    <div class="talk-stack">
      <p class="caption">Still to do, top first</p>
      <ol class="stack" aria-label="Continuation stack">
        {shown.map(({ text }, index) => (
          // A part that stays where it is keeps its element, so only new ones drop in.
          <li key={`${parts.length - index} ${text}`} title={text}>
            <Code text={text} />
          </li>
        ))}
        {parts.length > shown.length && (
          <li class="muted">{count(parts.length - shown.length, "more part")}</li>
        )}
      </ol>
    </div>
  );
}
