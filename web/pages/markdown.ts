/** Renders a page as a teacher's site generator would, with the same plugin for snippets. */
import { existsSync } from "node:fs";
import { posix } from "node:path";
import MarkdownIt, { type Token } from "markdown-it";
import { colour } from "../editor/colour.ts";
import snippets from "../embed/markdown-it.ts";
import { hrefTo, type Page } from "./contents.ts";

export const { escapeHtml } = new MarkdownIt().utils;

/** Code up to this length is not broken over lines. It fits the narrowest phone. */
const SHORT_CODE = 24;

export interface Section {
  id: string;
  title: string;
}

export interface Rendered {
  html: string;
  /** The second-level headings. */
  sections: Section[];
  /** The text of the first paragraph. */
  summary: string;
}

function coloured(source: string, language: string): string {
  if (language !== "freest") return "";
  const span = (kind: string, text: string) =>
    kind === "plain" ? escapeHtml(text) : `<span class="token-${kind}">${escapeHtml(text)}</span>`;
  return colour(source)
    .map((tokens) => tokens.map(({ kind, text }) => span(kind, text)).join(""))
    .join("\n");
}

function textOf(inline: Token | undefined): string {
  return (inline?.children ?? []).map(({ type, content }) => (type === "softbreak" ? " " : content)).join("");
}

/** Gives headings the ids that they have on GitHub, so that a link to one works in both places. */
function nameHeadings(tokens: Token[]): Section[] {
  const uses = new Map<string, number>();
  return tokens.flatMap((token, index) => {
    if (token.type !== "heading_open") return [];
    const title = textOf(tokens[index + 1]);
    const slug = title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
    const earlier = uses.get(slug) ?? 0;
    uses.set(slug, earlier + 1);
    const id = earlier ? `${slug}-${earlier}` : slug;
    token.attrSet("id", id);
    return token.tag === "h2" ? [{ id, title }] : [];
  });
}

/** A link to a Markdown file leads to its page. One to a file that the site lacks becomes plain text. */
function redirectLinks(inline: Token[], from: Page, pages: Page[]): void {
  inline.forEach((token, index) => {
    const [, path, fragment] = /^([^:#]+)(#.*)?$/.exec(String(token.attrGet("href") ?? "")) ?? [];
    if (!path) return;
    const file = posix.join(posix.dirname(from.source), path);
    const address =
      file === "web/index.html" ? "index.html" : pages.find(({ source }) => source === file)?.address;
    if (address) {
      token.attrSet("href", hrefTo(address, from) + (fragment ?? ""));
    } else if (existsSync(file)) {
      const close = inline.slice(index).find(({ type }) => type === "link_close");
      for (const each of [token, close]) if (each) each.hidden = true;
    }
  });
}

export function renderMarkdown(page: Page, pages: Page[]): Rendered {
  const markdown = new MarkdownIt({ html: true, typographer: true, highlight: coloured });
  markdown.disable("replacements");
  if (page.runs) markdown.use(snippets);
  // What scrolls sideways must be within the keyboard's reach.
  markdown.renderer.rules.table_open = () => '<div class="table" tabindex="0"><table>\n';
  markdown.renderer.rules.table_close = () => "</table></div>\n";

  const tokens = markdown.parse(page.markdown, {});
  const sections = nameHeadings(tokens);
  for (const { children } of tokens) {
    redirectLinks(children ?? [], page, pages);
    for (const child of children ?? [])
      if (child.type === "code_inline" && child.content.length <= SHORT_CODE) child.attrSet("class", "short");
  }
  const html = markdown.renderer
    .render(tokens, markdown.options, {})
    .replace(/^<pre>/gm, '<pre tabindex="0">');
  const summary = textOf(tokens.find((_, index) => tokens[index - 1]?.type === "paragraph_open"));
  return { html, sections, summary };
}
