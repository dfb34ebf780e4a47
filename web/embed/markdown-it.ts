import type { MarkdownIt } from "markdown-it";
import { isFreeST, optionsOfInfo, takeOptionLine } from "./info.js";

/** A markdown-it plugin that renders each `freest` fence as a snippet with its options. */
export default function parleySnippets(markdown: MarkdownIt): void {
  const { escapeHtml } = markdown.utils;
  const otherFence = markdown.renderer.rules.fence;
  markdown.renderer.rules.fence = (tokens, index, options, environment, renderer) => {
    const token = tokens[index];
    // Plugins for attributes move `{…}` out of the info string.
    const moved = (token?.attrs ?? []).map(([name, value]) => {
      const quote = String(value).includes('"') ? "'" : '"';
      return name === "class" ? String(value).replace(/\S+/g, ".$&") : `${name}=${quote}${value}${quote}`;
    });
    const info = `${token?.info.trim()}{${moved.join(" ")}}`;
    if (!token || !isFreeST(info)) return otherFence?.(tokens, index, options, environment, renderer) ?? "";
    const [given, source] = takeOptionLine(token.content);
    const attributes = Object.entries({ ...optionsOfInfo(info), ...given }).map(
      ([name, value]) => ` ${name}="${escapeHtml(value)}"`,
    );
    // The page is a template for Vue, which would take the element for a component and `{{ a }}` for a value.
    if (environment && "sfcBlocks" in environment) attributes.push(" v-pre");
    return `<parley-snippet${attributes.join("")}><pre><code>${escapeHtml(source)}</code></pre></parley-snippet>\n`;
  };
}

// What `require` gives.
export { parleySnippets as "module.exports" };
