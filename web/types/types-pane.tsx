import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Declaration, TypeInfo } from "../../wasm/src/types";
import type { Checked } from "../engine/checker";
import { useAnswer } from "../ui/hooks";
import type { Workbench } from "../workbench/workbench";
import { AtCursor } from "./at-cursor";
import { CompareForm } from "./compare-form";
import { Declarations } from "./declarations";
import { ProtocolView } from "./protocol-view";
import { WriteIn } from "./write-in";

/** A type's id means something only to the analysis that gave it. */
interface Chosen {
  checked: Checked;
  type: TypeInfo;
}

function Section({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <details class="section" open>
      <summary>{title}</summary>
      <div class="section-body">{children}</div>
    </details>
  );
}

/** The chosen protocol, or its namesake after an edit, or else the first that the program declares. */
function protocolToShow(chosen: Chosen | undefined, checked: Checked, declarations: Declaration[]) {
  if (chosen?.checked === checked) return chosen.type;
  const protocols = declarations
    .flatMap(({ sort, type, applied }) => (sort === "type" ? [applied ?? type] : []))
    .filter(({ session }) => session);
  return protocols.find(({ text }) => text === chosen?.type.text) ?? protocols[0];
}

export function TypesPane({ bench }: { bench: Workbench }) {
  const latest = bench.checker.checked.value;
  const cursor = bench.cursor.value;
  const [chosen, setChosen] = useState<Chosen>();
  const protocolSection = useRef<HTMLDivElement>(null);

  const known = useAnswer(async () => {
    if (!latest) return undefined;
    return { checked: latest, declarations: await latest.ask("declarations") };
  }, [latest]);
  const here = useAnswer(async () => {
    if (!latest || !cursor) return undefined;
    return { checked: latest, info: await latest.ask("at", cursor) };
  }, [latest, cursor]);

  useEffect(() => {
    const type = here?.info.subject?.applied ?? here?.info.subject?.type;
    // A finished channel has nothing to draw.
    if (here && type?.session && type.text !== "Skip") setChosen({ checked: here.checked, type });
  }, [here]);

  if (!known) {
    return (
      <p class="empty">{bench.checker.failure.value ? "Types need the engine." : "Loading the checker…"}</p>
    );
  }
  const { checked, declarations } = known;
  const protocol = protocolToShow(chosen, checked, declarations);
  const subject = here?.info.subject;
  // An operator between its operands has no place for arguments.
  const canWriteIn =
    checked.verdict.ok &&
    /^\p{L}/u.test(subject?.name ?? "") &&
    subject?.instance?.bindings.some(({ inferred }) => inferred);
  const choose = (from: Checked) => (type: TypeInfo) => {
    setChosen({ checked: from, type });
    protocolSection.current?.scrollIntoView({ block: "nearest" });
  };

  return (
    <div class="types-pane">
      <Section title="At the cursor">
        <AtCursor info={here?.info} onChoose={choose(here?.checked ?? checked)}>
          {cursor && canWriteIn && <WriteIn bench={bench} position={cursor} />}
        </AtCursor>
      </Section>
      <div ref={protocolSection}>
        <Section title="Protocol">
          {protocol ? (
            <ProtocolView checked={checked} type={protocol} />
          ) : (
            <p class="muted">Put the cursor on a channel or a session type to see its protocol.</p>
          )}
        </Section>
      </div>
      <Section title="Declarations">
        <Declarations bench={bench} declarations={declarations} onChoose={choose(checked)} />
      </Section>
      <Section title="Compare two types">
        <CompareForm checked={checked} />
      </Section>
    </div>
  );
}
