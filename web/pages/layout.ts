/** What surrounds a page's text: the header, the contents, and the way on. */
import { type Book, type Contents, hrefTo, type Page } from "./contents.ts";
import { escapeHtml, renderMarkdown, type Section } from "./markdown.ts";

/** A page with more sections has an index of its own. */
const MOST_SECTIONS = 16;

function link(to: Page, from: Page, text = escapeHtml(to.title)): string {
  return `<a href="${hrefTo(to.address, from)}"${to === from ? ' aria-current="page"' : ""}>${text}</a>`;
}

function contentsList(book: Book, page: Page, sections: Section[]): string {
  const inner = sections.map(({ id, title }) => `<li><a href="#${id}">${escapeHtml(title)}</a></li>`);
  const within = book.inOrder || inner.length > MOST_SECTIONS ? "" : `<ul>${inner.join("")}</ul>`;
  const items = book.chapters.map((each) => `<li>${link(each, page)}${each === page ? within : ""}</li>`);
  const tag = book.inOrder ? "ol" : "ul";
  return `<${tag}>${items.join("\n")}</${tag}>`;
}

/** Beside the text where there is room, and else folded above it. */
function contents(book: Book, page: Page, sections: Section[]): string {
  const list = contentsList(book, page, sections);
  const place = book.inOrder
    ? `Page ${book.chapters.indexOf(page) + 1} of ${book.chapters.length}`
    : "Contents";
  return `<nav class="contents" aria-label="Contents">
    <div class="beside">${list}</div>
    <details><summary>${place}</summary>${list}</details>
  </nav>`;
}

function wayOn({ front, chapters }: Book, page: Page): string {
  const order = [front, ...chapters];
  const step = (relation: string, word: string, to: Page | undefined) =>
    to
      ? `<a rel="${relation}" href="${hrefTo(to.address, page)}"><small>${word}</small> ${escapeHtml(to.title)}</a>`
      : "";
  const index = order.indexOf(page);
  return `<nav class="way-on" aria-label="Previous and next">
    ${step("prev", "Previous", order[index - 1])}${step("next", index ? "Next" : "Begin", order[index + 1])}
  </nav>`;
}

export function layOut(page: Page, { books, pages }: Contents): string {
  const { html, sections, summary } = renderMarkdown(page, pages);
  const book = books.find(({ front, chapters }) => front === page || chapters.includes(page));
  const at = (address: string) => `./${hrefTo(address, page)}`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <meta name="color-scheme" content="light dark" />
    <meta name="description" content="${escapeHtml(summary || page.title)}" />
    <title>${escapeHtml(page.title)} · Parley</title>
    <link rel="icon" href="${at("app/logo.svg")}" />
    <link rel="stylesheet" href="${at("pages/pages.css")}" />
    <script type="module" src="${at("pages/reader.ts")}"></script>
    ${html.includes("<parley-snippet") ? `<script type="module" src="${at("embed.js")}" vite-ignore></script>` : ""}
  </head>
  <body class="${book?.name.toLowerCase() ?? "lesson"}" data-address="${page.address}">
    <header>
      <a class="home" href="${at("index.html")}"><img src="${at("app/logo.svg")}" alt="" width="24" height="24" /> Parley</a>
      <nav aria-label="Site">
        ${books.map(({ front, name }) => link(front, page, name)).join("\n")}
        <a href="${at("index.html")}">Playground</a>
      </nav>
    </header>
    ${book && page !== book.front ? contents(book, page, sections) : ""}
    <main>${html}${book?.inOrder ? wayOn(book, page) : ""}</main>
    <footer><a href="${at("NOTICES.txt")}">Licences</a></footer>
  </body>
</html>
`;
}
