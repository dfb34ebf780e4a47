import type { MarkdownIt } from "markdown-it";
import { optionsOfInfo } from "./info.js";

/** A markdown-it plugin that renders each `freest` fence as a snippet with the options of its info string. */
export default function parleySnippets(markdown: MarkdownIt): void {
  const { escapeHtml } = markdown.utils;
  const otherFence = markdown.renderer.rules.fence;
  markdown.renderer.rules.fence = (tokens, index, ...rest) => {
    const token = tokens[index];
    if (!token || !/^\s*freest(\s|$)/.test(token.info)) return otherFence?.(tokens, index, ...rest) ?? "";
    const attributes = optionsOfInfo(token.info).map(([name, value]) => ` ${name}="${escapeHtml(value)}"`);
    const code = `<pre><code>${escapeHtml(token.content)}</code></pre>`;
    return `<parley-snippet${attributes.join("")}>${code}</parley-snippet>\n`;
  };
}
