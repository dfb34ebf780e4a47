/** The command and the plugin against one table. tests/browser/notes.test.ts puts it to the script. */
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import snippets from "../../web/embed/markdown-it";
import { blocksFound } from "./command";
import cases from "./options.json";

const documents = cases.map(({ info, start = "" }) => `~~~${info}\n${start}\ntype T = Int\n~~~\n`);
const found = blocksFound(documents);
const markdown = new MarkdownIt().use(snippets);

function optionsOfPlugin(document: string): Record<string, string> | null {
  const tag = /^<parley-snippet(.*?)>/.exec(markdown.render(document))?.[1];
  if (tag === undefined) return null;
  const attributes = [...tag.matchAll(/ ([\w-]+)="(.*?)"/g)];
  return Object.fromEntries(
    attributes.map(([, name, value = ""]) => [name, markdown.utils.unescapeAll(value)]),
  );
}

test.each(cases.map((each, index) => ({ start: "", ...each, index })))(
  "$info $start",
  ({ options, index }) => {
    expect(found[index]?.[0]?.options ?? null).toEqual(options);
    expect(optionsOfPlugin(documents[index] ?? "")).toEqual(options);
  },
);

test("the command reads kramdown's attribute lists and MyST's option lines", () => {
  const blocks = blocksFound([
    '```freest\nx\n```\n{: .expect-error data-seed="7"}\n',
    "{:.ignore}\n```freest\nx\n```\n",
    "```{code-block} freest\n:linenos:\n:class: ignore\n\nx\n```\n",
  ]).flat();
  expect(blocks.map(({ options }) => options)).toEqual([
    { "expect-error": "", seed: "7" },
    { ignore: "" },
    { ignore: "" },
  ]);
  expect(blocks.map(({ source }) => source.trim())).toEqual(["x", "x", "x"]);
});
