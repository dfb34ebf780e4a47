import type { ComponentChildren } from "preact";
import type { PositionInfo, TypeInfo } from "../../wasm/src/types";
import { Prose } from "../ui/text";
import { TypeLine } from "./type-line";
import { describeBindings } from "./wording";

const MOST_VARIABLES = 100;

export function AtCursor({
  info,
  onChoose,
  children,
}: {
  info: PositionInfo | undefined;
  onChoose(type: TypeInfo): void;
  /** Stands below the type of a polymorphic name at this use. */
  children?: ComponentChildren;
}) {
  const { subject, linear = [] } = info ?? {};
  return (
    <div class="at-cursor">
      {subject ? (
        <TypeLine
          type={subject.type}
          applied={subject.applied}
          text={subject.definition}
          sign={subject.definition ? "=" : ":"}
          onChoose={onChoose}
        >
          {subject.name && (subject.definition || subject.name !== subject.type.text) && (
            <code>{subject.applied?.text ?? subject.name}</code>
          )}
        </TypeLine>
      ) : (
        <p class="muted">Put the cursor on an expression to see its type and the channels in use there.</p>
      )}
      {subject?.instance && (
        <>
          <p class="caption">
            <Prose text={`Here, with ${describeBindings(subject.instance.bindings)}`} />
          </p>
          <TypeLine type={subject.instance.type} onChoose={onChoose}>
            <code>{subject.name}</code>
          </TypeLine>
          {children}
        </>
      )}
      {subject?.documentation && (
        <p class="muted">
          <Prose text={subject.documentation} />
        </p>
      )}
      {linear.length > 0 && (
        <>
          <p class="caption">Linear variables still to be used</p>
          <ul aria-label="Linear variables">
            {linear.slice(0, MOST_VARIABLES).map(({ name, type }) => (
              <li>
                <TypeLine type={type} onChoose={onChoose}>
                  <code>{name}</code>
                </TypeLine>
              </li>
            ))}
          </ul>
        </>
      )}
    </div>
  );
}
