/** Drafts in local storage, one key for each. See docs/links.md. */
import type { Program } from "../engine/messages";
import { withStorage } from "../ui/storage";
import { readProgram } from "./link";

const PREFIX = "parley.draft.";

export interface Draft {
  id: string;
  name: string;
  /** In milliseconds since 1970. It also tells whether another tab has written since. */
  saved: number;
  program: Program;
}

export function parseDraft(id: string, json: string | null): Draft | undefined {
  try {
    const record = JSON.parse(json ?? "");
    const program = readProgram(record);
    if (record.version !== 1 || !program) return undefined;
    const name = typeof record.name === "string" ? record.name : "Untitled";
    return { id, name, saved: Number.isFinite(record.saved) ? record.saved : 0, program };
  } catch {
    return undefined;
  }
}

export function newDraftId(): string {
  return `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
}

export class Drafts {
  /** Those that storage refused. They last as long as the page. */
  private readonly unsaved = new Map<string, Draft>();

  get allSaved(): boolean {
    return this.unsaved.size === 0;
  }

  read(id: string): Draft | undefined {
    return this.unsaved.get(id) ?? withStorage((storage) => parseDraft(id, storage.getItem(PREFIX + id)));
  }

  /** The most recently saved first. */
  list(): Draft[] {
    const keys = withStorage((storage) => Object.keys(storage)) ?? [];
    const stored = keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
    const ids = new Set([...stored, ...this.unsaved.keys()]);
    return [...ids].flatMap((id) => this.read(id) ?? []).sort((a, b) => b.saved - a.saved);
  }

  /** Says whether the draft will outlast the page. */
  write(draft: Draft): boolean {
    const { id, name, saved, program } = draft;
    this.unsaved.set(id, draft);
    withStorage((storage) => {
      storage.setItem(PREFIX + id, JSON.stringify({ version: 1, name, saved, ...program }));
      this.unsaved.delete(id);
    });
    return !this.unsaved.has(id);
  }

  /** Leaves `saved` as it is: the draft keeps its place in the list, and no tab takes this for an edit. */
  rename(id: string, name: string): boolean {
    const draft = this.read(id);
    return !draft || this.write({ ...draft, name });
  }

  remove(id: string): void {
    this.unsaved.delete(id);
    withStorage((storage) => storage.removeItem(PREFIX + id));
  }
}
