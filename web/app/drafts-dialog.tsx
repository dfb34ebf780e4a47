import { useState } from "preact/hooks";
import type { Draft } from "../share/drafts";
import { Dialog } from "../ui/dialog";
import { count, shorten } from "../ui/text";
import type { Playground } from "./playground";

function describe({ saved, program }: Draft): string {
  const time = new Date(saved).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return `${count(program.source.trimEnd().split("\n").length, "line")} · ${time}`;
}

/** Tells apart drafts of the same name. */
function firstCodeLine({ program }: Draft): string {
  return shorten(/^(?!--)\S.*/m.exec(program.source)?.[0] ?? "", 56);
}

export function DraftsDialog({ playground, onClose }: { playground: Playground; onClose(): void }) {
  const { autosave } = playground;
  const [listed] = useState(() => {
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
          <li key={draft.id}>
            <button
              type="button"
              class="quiet draft"
              disabled={deleted.includes(draft)}
              onClick={() => open(draft)}
            >
              <strong>{draft.name}</strong>
              <code>{firstCodeLine(draft)}</code>
              <span class="muted">{describe(draft)}</span>
            </button>
            {draft.id === autosave.draft.value?.id ? (
              <span class="badge">In the editor</span>
            ) : (
              <button type="button" class="quiet" onClick={() => toggle(draft)}>
                {deleted.includes(draft) ? "Restore" : "Delete"}
              </button>
            )}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
