/** Which Markdown files become pages of the site, and in what order. Paths start at the repository's root. */
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

export interface Page {
  /** The file that links in other pages name, and that this page's own links start from. */
  source: string;
  /** In the site. Readers keep these addresses, so they never change. */
  address: string;
  title: string;
  markdown: string;
  /** Whether its programs are snippets, or only coloured. */
  runs: boolean;
}

/** Pages that share a list of contents. */
export interface Book {
  name: string;
  front: Page;
  chapters: Page[];
  /** It is read from first to last, so its chapters are numbered and each leads to the next. */
  inOrder: boolean;
}

function page(source: string, address: string, markdown = readFileSync(source, "utf8")): Page {
  const title = /^# (.+)/m.exec(markdown)?.[1]?.replaceAll("`", "");
  if (!title) throw new Error(`${source} has no title.`);
  // Half of the examples of errors are wrong, and some stand for megabytes of text.
  return { source, address, title, markdown, runs: source !== "docs/errors.md" };
}

/** The Markdown files of `folder`: first those that `front` links to, in its order. */
function chapters(front: Page, folder: string): Page[] {
  const linked = [...front.markdown.matchAll(/^(?:\d+\.|\|) \[.+?\]\((.+?\.md)\)/gm)].map(([, path = ""]) =>
    posix.join(posix.dirname(front.source), path),
  );
  const present = readdirSync(folder)
    .filter((file) => file.endsWith(".md"))
    .map((file) => posix.join(folder, file));
  return [...new Set([...linked, ...present])]
    .filter((source) => present.includes(source) && source !== front.source)
    .map((source) => page(source, `${posix.dirname(front.address)}/${posix.basename(source, ".md")}.html`));
}

function course(): Book {
  const front = page("web/course/index.md", "course/index.html");
  return { name: "Course", front, chapters: chapters(front, "web/course"), inOrder: true };
}

function manual(): Book {
  const table = /^## Manual\n\n((?:\|.*\n)+)/m.exec(readFileSync("README.md", "utf8"))?.[1];
  if (!table) throw new Error("README.md has no table under the heading Manual.");
  const front = page("README.md", "manual/index.html", `# The manual\n\n${table}`);
  return { name: "Manual", front, chapters: chapters(front, "docs"), inOrder: false };
}

export interface Contents {
  books: Book[];
  pages: Page[];
}

export function readContents(): Contents {
  const books = [course(), manual()];
  const lesson = page("web/lesson/lesson.md", "lesson.html");
  return { books, pages: [...books.flatMap(({ front, chapters }) => [front, ...chapters]), lesson] };
}

/** How `from` links to another address of the site. */
export function hrefTo(address: string, from: Page): string {
  return posix.relative(posix.dirname(from.address), address);
}
