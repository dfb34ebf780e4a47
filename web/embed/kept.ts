/** A reader's work on a block, kept in the browser under the page's address and the block's original text. */

export interface Kept {
  source?: string | undefined;
  solved?: boolean | undefined;
}

/** What storage refused. It lasts as long as the page, so the reader is asked before leaving. */
const unsaved = new Map<string, Kept>();

function askBeforeLeaving(event: Event): void {
  event.preventDefault();
}

/** FNV-1a. */
function hash(text: string): string {
  let sum = 2166136261;
  for (let index = 0; index < text.length; index++) sum = Math.imul(sum ^ text.charCodeAt(index), 16777619);
  return `${text.length}.${(sum >>> 0).toString(36)}`;
}

export function keyOf(text: string): string {
  // A site's search adds these to the address of the same page.
  const query = [...new URLSearchParams(location.search)].filter(
    ([name]) => !/^(h|q|highlight|utm_.*|.*clid)$/.test(name),
  );
  const page = location.pathname.replace(/(\/index)?(\.html)?\/?$/, "");
  return `parley:block:${page}?${new URLSearchParams(query)}#${hash(text)}`;
}

export function recall(key: string): Kept {
  try {
    const { source, solved } = unsaved.get(key) ?? JSON.parse(localStorage.getItem(key) ?? "{}");
    return { source: typeof source === "string" ? source : undefined, solved: solved === true || undefined };
  } catch {
    return {};
  }
}

export function keep(key: string, change: Kept): void {
  const kept = { ...recall(key), ...change };
  try {
    const record = JSON.stringify(kept);
    if (record === "{}") localStorage.removeItem(key);
    else localStorage.setItem(key, record);
    unsaved.delete(key);
  } catch {
    unsaved.set(key, kept);
  }
  removeEventListener("beforeunload", askBeforeLeaving);
  if ([...unsaved.values()].some(({ source }) => source !== undefined))
    addEventListener("beforeunload", askBeforeLeaving);
}
