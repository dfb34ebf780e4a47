import { useState } from "preact/hooks";
import type { Comparison } from "../../wasm/src/types";
import type { Checked } from "../engine/checker";
import { useAnswer } from "../ui/hooks";
import { Notice } from "../ui/notice";
import { count, Prose } from "../ui/text";
import { VERBATIM } from "../ui/verbatim";
import { Actions } from "./walk";

const LONGEST_TRACE = 200;
const SIDES = { left: "First type", right: "Second type" };

function Verdict({ comparison }: { comparison: Comparison }) {
  if ("error" in comparison) {
    return (
      <Notice tone="warning">
        {comparison.side && `${SIDES[comparison.side]}: `}
        <Prose text={comparison.error} />
      </Notice>
    );
  }
  if (comparison.equivalent) {
    return (
      <Notice tone="check">
        <strong>Equivalent.</strong> Either can stand for the other.
      </Notice>
    );
  }
  const { trace, explanation } = comparison;
  const earlier = trace.length > LONGEST_TRACE ? [count(trace.length - LONGEST_TRACE, "earlier action")] : [];
  return (
    <Notice tone="warning">
      <strong>Not equivalent:</strong> <Prose text={explanation} />
      {trace.length > 0 && (
        <Actions label="Distinguishing trace" actions={[...earlier, ...trace.slice(-LONGEST_TRACE)]} />
      )}
    </Notice>
  );
}

/** Compares as the reader types. The program's names are in scope. */
export function CompareForm({ checked }: { checked: Checked }) {
  const [texts, setTexts] = useState({ left: "", right: "" });
  const { left, right } = texts;
  const comparison = useAnswer(
    () => (left.trim() && right.trim() ? checked.ask("compare", left, right) : undefined),
    [checked, left, right],
  );
  const field = (side: keyof typeof SIDES, placeholder: string) => (
    <input
      aria-label={SIDES[side]}
      placeholder={placeholder}
      value={texts[side]}
      {...VERBATIM}
      onInput={({ currentTarget: { value } }) => setTexts((old) => ({ ...old, [side]: value }))}
    />
  );
  return (
    <div class="compare">
      <div class="compare-fields">
        {field("left", "(!Int; Skip); ?Bool")}
        {field("right", "!Int; ?Bool")}
      </div>
      {comparison ? (
        <Verdict comparison={comparison} />
      ) : (
        <p class="muted">Write two types. They may use the names that the program declares.</p>
      )}
    </div>
  );
}
