import { OPTION_NAMES, optionsOfInfo } from "./info";

/** How Markdown generators mark a block: on the `code`, on the `pre`, or on a wrapper around both. */
const MARKED = ".language-freest, .lang-freest, .highlight-freest, pre.freest, [data-language=freest]";

/** Puts each FreeST code block under `root` into a snippet, and returns the new snippets. */
export function upgradeCodeBlocks(root: ParentNode = document): HTMLElement[] {
  const snippets: HTMLElement[] = [];
  for (const marked of root.querySelectorAll(MARKED)) {
    const pre = marked.closest("pre") ?? [...marked.querySelectorAll("pre")].at(-1);
    if (!pre || pre.closest("parley-snippet")) continue;
    const block = marked.contains(pre) ? marked : pre;
    const snippet = document.createElement("parley-snippet");
    for (const holder of [block, pre, ...pre.querySelectorAll("code")]) {
      const info = `${holder.className} ${holder.getAttribute("data-meta") ?? ""}`;
      for (const [name, value] of optionsOfInfo(info)) snippet.setAttribute(name, value);
      for (const name of OPTION_NAMES) {
        const value = holder.getAttribute(`data-${name}`);
        if (value !== null) snippet.setAttribute(name, value);
      }
    }
    if (block.id) snippet.id = block.id;
    block.replaceWith(snippet);
    snippet.append(pre);
    if (pre === block) pre.removeAttribute("id");
    snippets.push(snippet);
  }
  return snippets;
}
