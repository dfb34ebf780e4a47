import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { TypeInfo } from "../../wasm/src/types";
import { Code, shorten } from "../ui/text";
import { usageOf } from "./wording";

const LONGEST_UNASKED = 240;

export function Kind({ type }: { type: TypeInfo }) {
  const meaning = `${type.session ? "a session type; " : ""}${usageOf(type)}`;
  return (
    <span class="kind" title={`Kind ${type.kind}: ${meaning}`}>
      {type.kind}
    </span>
  );
}

interface TypeLineProps {
  /** What has the type. */
  children?: ComponentChildren;
  /** Stands between that and the type. */
  sign?: string;
  type: TypeInfo;
  /** For an operator, what to draw in its place. */
  applied?: TypeInfo | undefined;
  /** Shown in place of the type's own text. */
  text?: string | undefined;
  /** Called when the reader asks for the protocol of a session type. */
  onChoose(type: TypeInfo): void;
}

export function TypeLine({
  children,
  sign = ":",
  type,
  applied = type,
  text = type.text,
  onChoose,
}: TypeLineProps) {
  const [whole, setWhole] = useState(false);
  return (
    <div class="type-line">
      <span class="type-text">
        {children}
        {children && <code class="muted">{` ${sign} `}</code>}
        <Code text={whole ? text : shorten(text, LONGEST_UNASKED)} />
        {text.length > LONGEST_UNASKED && (
          <button type="button" class="link place" aria-expanded={whole} onClick={() => setWhole(!whole)}>
            {whole ? "Less" : "More"}
          </button>
        )}
      </span>
      {applied.session && (
        <button
          type="button"
          class="link"
          aria-label={`Draw ${applied.text}`}
          onClick={() => onChoose(applied)}
        >
          Draw
        </button>
      )}
      <Kind type={type} />
    </div>
  );
}
