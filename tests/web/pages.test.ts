/** The pages that are made from Markdown, before any browser sees them. */
import { readdirSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { readContents } from "../../web/pages/contents";
import { renderMarkdown } from "../../web/pages/markdown";

const { pages } = readContents();
const rendered = new Map(pages.map((page) => [page.address, renderMarkdown(page, pages).html]));

function render(markdown: string): string {
  const page = { source: "docs/new.md", address: "manual/new.html", title: "", markdown, runs: false };
  return renderMarkdown(page, pages).html;
}

test("every page of docs/ is in the site", () => {
  for (const file of readdirSync("docs").filter((each) => each.endsWith(".md")))
    expect([...rendered.keys()]).toContain(`manual/${file.replace(/md$/, "html")}`);
});

test("every link within the site leads to a page, and to a heading that is there", () => {
  const broken = [...rendered].flatMap(([address, html]) =>
    [...html.matchAll(/<a href="([^":#]*)(?:#([^"]*))?"/g)]
      .filter(([, path, id]) => {
        const target = path ? posix.join(posix.dirname(address), path) : address;
        return target !== "index.html" && !rendered.get(target)?.includes(id ? ` id="${id}"` : "");
      })
      .map(([link]) => `${address}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test("headings get GitHub's ids", () => {
  const ids = render("## `Close` and Wait?\n## A-b\n## A-b").match(/id="[^"]*"/g);
  expect(ids).toEqual(['id="close-and-wait"', 'id="a-b"', 'id="a-b-1"']);
});

test("a link to a file that the site lacks is plain text", () => {
  expect(render("[a](../package.json) [b](../web/lesson/lesson.md#x) [c](https://example.org/c.md)")).toBe(
    '<p>a <a href="../lesson.html#x">b</a> <a href="https://example.org/c.md">c</a></p>\n',
  );
});

test("code is coloured, and stays text", () => {
  expect(render('```freest\nx = "<b>"\n```')).toContain(
    '<span class="token-string">&quot;&lt;b&gt;&quot;</span>',
  );
});
