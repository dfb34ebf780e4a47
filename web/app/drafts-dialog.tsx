import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { colour } from "../editor/colour";
import type { Draft } from "../share/drafts";
import { Dialog } from "../ui/dialog";
import { count, shorten, Tokens } from "../ui/text";
import type { Playground } from "./playground";

const SHOWN_LINES = 3;
const LONGEST_LINE = 100;
const LONGEST_NAME = 100;

function describe({ saved, program }: Draft): string {
  const time = new Date(saved).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return `${count(program.source.trimEnd().split("\n").length, "line")} · ${time}`;
}

function FirstLines({ program }: Pick<Draft, "program">) {
  const lines = program.source
    .split("\n")
    .filter((line) => line.trim())
    .slice(0, SHOWN_LINES)
    .map((line) => shorten(line, LONGEST_LINE));
  return colour(lines.join("\n"), program.dialect).map((tokens) => (
    <code>
      <Tokens tokens={tokens} />
    </code>
  ));
}

/** `onDone` gets the old name if the reader gives up or leaves the field empty. */
function NameForm({ name, onDone }: { name: string; onDone(name: string): void }) {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, []);

  function onSubmit(event: Event) {
    event.preventDefault();
    onDone(field.current?.value.trim() || name);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== "Escape") return;
    // The dialog stays open.
    event.preventDefault();
    onDone(name);
  }

  return (
    <form onSubmit={onSubmit} onKeyDown={onKeyDown}>
      <input ref={field} aria-label="Name of the draft" defaultValue={name} maxLength={LONGEST_NAME} />
      <button type="submit">Save the name</button>
    </form>
  );
}

interface RowProps {
  draft: Draft;
  state: "editing" | "kept" | "deleted";
  onOpen(): void;
  onRename(name: string): void;
  onToggle(): void;
}

function Row({ draft, state, onOpen, onRename, onToggle }: RowProps) {
  const [renaming, setRenaming] = useState(false);
  const renameButton = useRef<HTMLButtonElement>(null);
  const deleted = state === "deleted";

  function finishRenaming(name: string) {
    if (name !== draft.name) onRename(name);
    setRenaming(false);
    renameButton.current?.focus();
  }

  return (
    <li>
      {renaming && !deleted && <NameForm name={draft.name} onDone={finishRenaming} />}
      <button type="button" class="quiet draft" disabled={deleted} onClick={onOpen}>
        <strong hidden={renaming && !deleted}>{draft.name}</strong>
        <FirstLines program={draft.program} />
        <span class="muted">{describe(draft)}</span>
      </button>
      <div class="draft-actions">
        <button
          type="button"
          class="quiet"
          ref={renameButton}
          disabled={deleted}
          onClick={() => setRenaming(!renaming)}
        >
          {renaming && !deleted ? "Cancel" : "Rename"}
        </button>
        {state === "editing" ? (
          <span class="badge">In the editor</span>
        ) : (
          <button type="button" class="quiet" onClick={onToggle}>
            {deleted ? "Restore" : "Delete"}
          </button>
        )}
      </div>
    </li>
  );
}

export function DraftsDialog({ playground, onClose }: { playground: Playground; onClose(): void }) {
  const { autosave } = playground;
  const [listed, setListed] = useState(() => {
    autosave.flush();
    return autosave.drafts.list();
  });
  /** A deleted draft stays in the list, and can be restored, until the dialog closes. */
  const [deleted, setDeleted] = useState<Draft[]>([]);

  function toggle(draft: Draft) {
    const restoring = deleted.includes(draft);
    if (restoring) autosave.drafts.write(draft);
    else autosave.drafts.remove(draft.id);
    setDeleted(restoring ? deleted.filter((other) => other !== draft) : [...deleted, draft]);
    // There may be room now for the draft that storage refused.
    if (autosave.refused.peek()) autosave.saveSoon(playground.bench.program.peek());
  }

  function rename(draft: Draft, name: string) {
    autosave.rename(draft.id, name);
    setListed(listed.map((other) => (other === draft ? { ...draft, name } : other)));
  }

  function open(draft: Draft) {
    playground.openDraft(draft);
    onClose();
  }

  return (
    <Dialog title="Drafts" onClose={onClose}>
      <p class="muted">
        Whatever you edit is kept here, in this browser only.{listed.length === 0 && " There is nothing yet."}
      </p>
      <ul class="drafts">
        {listed.map((draft) => (
          <Row
            key={draft.id}
            draft={draft}
            state={
              draft.id === autosave.draft.value?.id ? "editing" : deleted.includes(draft) ? "deleted" : "kept"
            }
            onOpen={() => open(draft)}
            onRename={(name) => rename(draft, name)}
            onToggle={() => toggle(draft)}
          />
        ))}
      </ul>
    </Dialog>
  );
}
