import { OPTION_NAMES, optionsOfInfo } from "./info";

/** How Markdown generators mark a block: on the `code`, on the `pre`, or on a wrapper around both. */
const MARKED = `.language-freest, .lang-freest, .highlight-freest, pre.freest, pre > code.freest,
  [data-language=freest], [data-lang=freest], ${[...":{[,"].map((sign) => `[class*="language-freest${sign}"]`)}`;

/** A highlighter's frame, if it holds nothing but this block and its line numbers. */
function frameOf(pre: Element): Element | undefined {
  const frame = pre.closest("div.highlight, figure.highlight, div.sourceCode");
  const words = ({ textContent }: Element) => textContent?.replace(/[\s\d]/g, "");
  return frame && words(frame) === words(pre) ? frame : undefined;
}

/** Puts each FreeST code block under `root` into a snippet, and returns the new snippets. */
export function upgradeCodeBlocks(root: ParentNode = document): HTMLElement[] {
  const snippets: HTMLElement[] = [];
  for (const marked of root.querySelectorAll(MARKED)) {
    const pre = marked.closest("pre") ?? [...marked.querySelectorAll("pre")].at(-1);
    if (!pre || pre.closest("parley-snippet, [contenteditable=true]")) continue;
    const block = marked !== pre && marked.contains(pre) ? marked : (frameOf(pre) ?? pre);
    const snippet = document.createElement("parley-snippet");
    for (const holder of [block, pre, ...pre.querySelectorAll("code")]) {
      const given = optionsOfInfo(`${holder.className} ${holder.getAttribute("data-meta") ?? ""}`);
      for (const name of OPTION_NAMES) {
        const value = holder.getAttribute(`data-${name}`) ?? holder.getAttribute(name) ?? given[name];
        if (value !== undefined) snippet.setAttribute(name, value);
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

/** Also the blocks that come later: from a script, or with the next page of a site that never reloads. */
export function keepUpgrading(): void {
  const observer = new MutationObserver((changes) => {
    if (changes.some(({ addedNodes }) => [...addedNodes].some((node) => node instanceof Element))) upgrade();
  });
  const upgrade = () => {
    upgradeCodeBlocks();
    observer.takeRecords();
  };
  observer.observe(document, { childList: true, subtree: true });
  upgrade();
}
