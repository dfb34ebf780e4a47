/** A text area over a coloured copy of its text: for touch screens, and until Monaco arrives. */
import { useSignalEffect } from "@preact/signals";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { Tokens } from "../ui/text";
import { VERBATIM } from "../ui/verbatim";
import type { Workbench } from "../workbench/workbench";
import { colour } from "./colour";
import { lineBreakAfter } from "./indentation";
import { offsetAt, positionAt } from "./positions";

/** Longer texts are shown without colour, so that typing stays quick. */
const LONGEST_COLOURED = 40_000;

/** The Talk pane lists the same functions for the keyboard. Its name is drawn, so the copy's text stays exact. */
function TalkButton({ bench, name }: { bench: Workbench; name: string }) {
  return (
    <button
      type="button"
      class="talk-offer"
      aria-label="Talk"
      tabIndex={-1}
      onClick={() => bench.talk(name)}
    />
  );
}

function ColouredLines({ bench }: { bench: Workbench }) {
  const source = bench.source.value;
  const dialect = bench.dialect.value;
  const lines = useMemo(() => colour(source, dialect), [source, dialect]);
  const partners = new Map(bench.partners.value.map(({ name, range }) => [range.start.line, name]));
  const roles = new Map<number, string>();
  for (const { range, role } of bench.marks.value) roles.set(range.start.line, `mark-${role}`);
  for (const { range, severity } of bench.reported.value?.verdict.diagnostics ?? []) {
    if (severity === "error") roles.set(range.start.line, "mark-failure");
  }
  return (
    <pre aria-hidden="true">
      {lines.map((tokens, index) => (
        <div class={roles.get(index + 1)}>
          <Tokens tokens={tokens} />
          {partners.has(index + 1) && <TalkButton bench={bench} name={partners.get(index + 1) ?? ""} />}
        </div>
      ))}
    </pre>
  );
}

export function PlainEditor({ bench, autoFocus }: { bench: Workbench; autoFocus: boolean }) {
  const area = useRef<HTMLTextAreaElement>(null);
  const source = bench.source.value;
  const coloured = source.length <= LONGEST_COLOURED;

  useEffect(() => {
    if (autoFocus) area.current?.focus({ preventScroll: true });
  }, [autoFocus]);

  useSignalEffect(() => {
    const range = bench.destination.value?.range;
    const element = area.current;
    if (!range || !element) return;
    element.setSelectionRange(offsetAt(element.value, range.start), offsetAt(element.value, range.end));
    element.focus({ preventScroll: true });
    element.previousElementSibling?.children[range.start.line - 1]?.scrollIntoView({ block: "center" });
    bench.cursor.value = range.start;
  });

  function noteCursor({ currentTarget }: { currentTarget: HTMLTextAreaElement }) {
    bench.cursor.value = positionAt(currentTarget.value, currentTarget.selectionStart);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    bench.run();
  }

  function onBeforeInput(event: InputEvent) {
    if (event.inputType !== "insertLineBreak" || bench.dialect.peek() !== 5 || !area.current) return;
    const text = area.current.value.slice(0, area.current.selectionStart);
    // The one way to edit a text area that keeps its history for Undo.
    if (document.execCommand("insertText", false, lineBreakAfter(text.slice(text.lastIndexOf("\n") + 1))))
      event.preventDefault();
  }

  return (
    <div class={coloured ? "plain-editor coloured" : "plain-editor"}>
      <div>
        {coloured && <ColouredLines bench={bench} />}
        <textarea
          ref={area}
          aria-label="Program"
          value={source}
          {...VERBATIM}
          onInput={(event) => {
            bench.edit(event.currentTarget.value);
            noteCursor(event);
          }}
          onBeforeInput={onBeforeInput}
          onKeyDown={onKeyDown}
          onKeyUp={noteCursor}
          onClick={noteCursor}
        />
      </div>
    </div>
  );
}
