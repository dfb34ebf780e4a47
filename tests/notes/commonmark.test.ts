/** `parley check` finds the blocks that CommonMark's reference implementation finds. */
import { createRequire } from "node:module";
import { Parser } from "commonmark";
import { expect, test } from "vitest";
import { dedent } from "../../web/embed/source";
import { blocksFound } from "./command";

const INFO = "freest ignore";

function reference(document: string): [line: number, text: string][] {
  const blocks: [number, string][] = [];
  const walker = new Parser().parse(document).walker();
  for (let step = walker.next(); step; step = walker.next()) {
    const { type, info, sourcepos, literal } = step.node;
    if (type === "code_block" && /^freest\b/.test(info ?? ""))
      blocks.push([sourcepos[0][0], plain(literal ?? "")]);
  }
  return blocks;
}

function plain(text: string): string {
  return dedent(text).replace(/[ \t]+$/gm, "");
}

function expectAgreement(documents: string[]): void {
  const expected = documents.map(reference);
  expect(expected.filter((blocks) => blocks.length > 0).length).toBeGreaterThan(documents.length / 4);
  const found = blocksFound(documents);
  for (const [index, document] of documents.entries()) {
    const blocks = found[index]?.map(({ line, source }) => [line, plain(source)]);
    expect(blocks, JSON.stringify(document)).toEqual(expected[index]);
  }
}

test("the specification's examples, with their fences marked and with a block after them", () => {
  const { tests } = createRequire(import.meta.url)("commonmark-spec") as { tests: { markdown: string }[] };
  const examples = tests.map(({ markdown }) => markdown.replaceAll("→", "\t"));
  const marked = examples.map((text) => {
    let fences = 0;
    return text.replace(/(```+|~~~+).*/g, (line, fence) => (fences++ % 2 === 0 ? fence + INFO : line));
  });
  const followed = ["", "  ", "    ", "> "].flatMap((margin) =>
    examples.map((text) => `${text}${margin}\`\`\`${INFO}\n${margin}x\n${margin}\`\`\`\n`),
  );
  expectAgreement([...marked.filter((text) => text.includes(INFO)), ...followed]);
});

test("generated documents", () => {
  let state = 15;
  const pick = <Item>(items: Item[]): Item => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((state / 2 ** 32) * items.length)] as Item;
  };
  const margins = [
    "",
    "",
    "",
    "",
    " ",
    "  ",
    "   ",
    "    ",
    "\t",
    ">",
    "> ",
    ">\t",
    "- ",
    "-\t",
    "*   ",
    "1. ",
    "10) ",
  ];
  const fences = [`\`\`\`${INFO}`, `~~~ ${INFO}`, `\`\`\`\`${INFO}`, "```", "~~~~~", "``` `x`", "```c"];
  const html = [
    "<!--",
    "-->",
    "<div>",
    "</div>",
    "<pre>",
    "</pre>",
    "<span>",
    "<?",
    "?>",
    "<![CDATA[",
    "]]>",
  ];
  const others = ["", "", "", "text", "f x =", "\ty", "# Title", "---", "===", "* * *", "-", "2.", "[a]: /b"];
  const document = () => {
    let margin = "";
    return Array.from({ length: pick([4, 8, 14]) }, () => {
      // Lines that go on in the same container are the likeliest.
      margin = pick([
        margin.replace(/[^>\t]/g, " "),
        margin.replace(/[^>\t]/g, " "),
        "",
        pick(margins),
        pick(margins) + pick(margins),
      ]);
      return `${margin}${pick(pick([fences, fences, others, others, others, html]))}\n`;
    }).join("");
  };
  expectAgreement(Array.from({ length: 4000 }, document));
});
