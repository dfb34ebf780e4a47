/** Each recipe of docs/generators.md, built by the real generator and run in a browser. */
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../browser/harness";
import { escapeHtml, press, printed } from "../browser/host-page";
import { documented, publish, recipe, type Site } from "./site";

const TWICE = "twice : Int -> Int\ntwice n =\n  let m = n in\n\n  2 * m";
const OPTIONS = "-- parley: dialect=3 panes=output,trace";
const CALL = "if 1 < 2 && True then twice 21 else 0";
const BRACES = '"{{ a }} <b>"';

const fence = (info: string, source: string) => `\`\`\`${info}\n${source}\n\`\`\`\n`;
const indented = (source: string) => source.replace(/^/gm, "   ");
const layout = (script: string, content: string) =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><title>Notes</title>${script}<body>${content}`;

/** `first` is the block of TWICE, written in the generator's most awkward way. */
function notes(first = fence("freest", TWICE), guard = (text: string) => text): string {
  const blocks = [
    first,
    fence("freest", `${OPTIONS}\n${CALL}`),
    guard(fence("freest", BRACES)),
    fence("c", "int x;"),
  ];
  return `# Notes\n\n${blocks.join("\nSome prose.\n\n")}`;
}

const raw = (text: string) => `{% raw %}\n${text}{% endraw %}\n`;
const OTHER = `# Other\n\n${fence("freest", "twice : Int\ntwice = 5")}\n${fence("freest", "twice + 1")}`;

interface Case extends Site {
  /** Attributes that the first block gets through the generator's own syntax. */
  given?: string;
  /** The page has a link named Elsewhere, which the site follows without loading a page. */
  navigates?: boolean;
}

const sites: Record<string, (lines: string[]) => Case[]> = {
  Eleventy: ([config = "", script = ""]) => [
    {
      files: {
        "eleventy.config.mjs": config,
        "src/_includes/page.liquid": layout(script, "{{ content }}"),
        "src/index.md": `---\nlayout: page.liquid\n---\n${notes(fence("freest seed=7", TWICE), raw)}`,
      },
      command: "eleventy --input=src --output=out",
      given: "[seed='7']",
    },
  ],
  Hexo: ([config = "", script = ""]) => [
    {
      files: {
        "package.json": '{"hexo": {"version": "7.3.0"}, "dependencies": {"hexo-renderer-markdown-it": "*"}}',
        "_config.yml": `public_dir: out\ntheme: plain\n${config}`,
        "themes/plain/layout/page.njk": layout(script, "{{ page.content | safe }}"),
        "source/index.md": `---\ntitle: Notes\n---\n${notes(fence("freest seed=7", TWICE))}`,
      },
      command: "hexo generate --bail",
      given: "[seed='7']",
    },
  ],
  Hugo: ([script = ""]) => [
    {
      files: {
        "config.toml": "",
        "layouts/index.html": layout(script, "{{ .Content }}"),
        "content/_index.md": notes(fence("freest {linenos=table}", TWICE)),
      },
      command: "hugo --destination out",
    },
  ],
  Jekyll: ([script = ""]) =>
    [
      { first: `{% highlight freest linenos %}\n${TWICE}\n{% endhighlight %}\n` },
      { first: `${fence("freest", TWICE)}{: .readonly data-seed="7"}\n`, given: "[readonly][seed='7']" },
    ].map(({ first, given }) => ({
      files: {
        "src/_layouts/page.html": layout(script, "{{ content }}"),
        "src/index.md": `---\nlayout: page\n---\n${notes(first, raw)}`,
      },
      command: "jekyll build --source src --destination out",
      given,
    })),
  mdBook: ([script = ""]) => [
    {
      files: {
        "book.toml": '[book]\ntitle = "Notes"',
        "theme/head.hbs": script,
        "src/SUMMARY.md": "- [Notes](notes.md)",
        "src/notes.md": notes(fence("freest,panes=trace,output", TWICE)),
      },
      command: "mdbook build --dest-dir out",
      given: "[panes='trace,output']",
    },
  ],
  "MkDocs Material": ([config = ""]) => [
    {
      files: {
        "mkdocs.yml": `site_name: Notes\nsite_url: !ENV SITE_URL\n${config}
theme: {name: material, font: false, features: [navigation.instant, content.code.copy]}`,
        "docs/index.md": `${notes()}\n[Elsewhere](other.md)`,
        "docs/other.md": OTHER,
      },
      command: "mkdocs build --site-dir out",
      navigates: true,
    },
  ],
  pandoc: ([script = ""]) => [
    {
      files: { "parley.html": script, "notes.md": notes(fence("{#id .freest .numberLines seed=7}", TWICE)) },
      command: "mkdir out; pandoc --standalone --include-in-header=parley.html -o out/index.html notes.md",
      given: "#id[seed='7']",
    },
  ],
  "reveal.js": ([script = ""]) => [
    deck(script, markdownSlide(notes(fence("freest [1|2-3]", TWICE)).replace(/.*(Notes|prose).*/g, ""))),
    deck(
      script,
      `<section>${[TWICE, `${OPTIONS}\n${CALL}`, BRACES]
        .map(
          (source) =>
            `<pre><code class="language-freest" data-line-numbers="1|2">${escapeHtml(source)}</code></pre>`,
        )
        .join("")}</section>`,
    ),
  ],
  Sphinx: ([config = ""]) =>
    [
      {
        "src/index.md": notes(fence("{code-block} freest", `:linenos:\n:class: readonly\n\n${TWICE}`)),
      } as Record<string, string>,
      {
        "src/index.rst": `Notes\n=====\n${[TWICE, `${OPTIONS}\n${CALL}`, BRACES]
          .map(
            (source) =>
              `\n.. code-block:: freest\n   :linenos:\n   :class: readonly\n\n${indented(source)}\n`,
          )
          .join("")}`,
      },
    ].map((page) => ({
      files: { "src/conf.py": `extensions = ["myst_parser"]\n${config}`, ...page },
      command: "sphinx-build -W src out",
      parleyAt: "src/_static/parley",
      given: "[readonly]",
    })),
  VitePress: ([config = ""]) => [
    {
      files: {
        "src/.vitepress/config.mjs": config,
        "src/index.md": `${notes(fence("freest:line-numbers seed=7", TWICE))}\n[Elsewhere](other.md) {{ 1 + 1 }}`,
        "src/other.md": OTHER,
      },
      command: "vitepress build src --outDir out; grep -q '<parley-snippet.*twice : Int' out/index.html",
      given: "[seed='7']",
      navigates: true,
    },
  ],
};

function markdownSlide(text: string): string {
  return `<section data-markdown><textarea data-template>${escapeHtml(text)}</textarea></section>`;
}

function deck(script: string, slides: string): Case {
  const head = `${script}<link rel="stylesheet" href="dist/reveal.css">`;
  const body = `<div class="reveal"><div class="slides">${slides}</div></div>
    ${["reveal", "plugin/markdown", "plugin/highlight"].map((name) => `<script src="dist/${name}.js"></script>`).join("")}
    <script>Reveal.initialize({ plugins: [RevealMarkdown, RevealHighlight] })</script>`;
  return {
    files: { "out/index.html": layout(head, body) },
    command: "cp -rL node_modules/reveal.js/dist out",
  };
}

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

async function visit(
  url: string,
  viewport = { width: 1280, height: 900 },
): Promise<{ page: Page; errors: string[] }> {
  const page = await browser.newPage({ viewport });
  onTestFinished(() => page.close());
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  // A theme may ask other hosts for fonts, and the tests need none.
  await page.route(
    (address) => address.origin !== new URL(url).origin,
    (route) => route.fulfill({ body: "" }),
  );
  await page.goto(url);
  return { page, errors };
}

const block = (page: Page, index: number) => page.locator("parley-snippet").nth(index);

async function expectRun(one: Locator, output: string): Promise<void> {
  await press(one, "Run");
  await expect.poll(() => printed(one)).toBe(output);
}

async function expectNotes(page: Page): Promise<void> {
  await expect
    .poll(() => page.locator(".listing:visible").allTextContents())
    .toEqual([TWICE, CALL, BRACES].map((source) => `${source}\n`));
  await expectRun(block(page, 1), "42");
  expect(await block(page, 1).getByRole("tab").count()).toBe(2);
}

test("the manual names the generators that are tested", () => expect(documented).toEqual(Object.keys(sites)));

const cases = Object.entries(sites).flatMap(([name, casesOf]) =>
  casesOf(recipe(name)).map((site, index) => ({ name, site, number: index + 1 })),
);

test.each(cases)("$name, site $number", async ({ site }) => {
  const { page, errors } = await visit(await publish(site));
  await expectNotes(page);
  if (site.given) expect(await block(page, 0).and(page.locator(site.given)).count()).toBe(1);
  if (site.navigates) {
    await page.evaluate("window.stayed = true");
    await page.getByRole("link", { name: "Elsewhere" }).click();
    await expect.poll(() => page.locator("parley-snippet").count()).toBe(2);
    await expectRun(block(page, 1), "6");
    await page.goBack();
    await expectNotes(page);
    expect(await page.evaluate("window.stayed")).toBe(true);
  }
  expect(errors).toEqual([]);
});

test.each([
  { width: 1900, height: 1200 },
  { width: 700, height: 500 },
])("on a slide scaled to $width pixels, hovers, completions and results are in view", async (viewport) => {
  const source =
    "main : Int\nmain =\n  let (w, r) = new !Int in\n  fork (send 21 w);\n  let (n, _) = receive r in n";
  const slide = markdownSlide(`# Title\n${fence("freest", `-- parley: panes=types,output\n${source}`)}`);
  const { page } = await visit(await publish(deck(recipe("reveal.js")[0] ?? "", slide)), viewport);
  const boxOf = async (part: Locator) => (await part.boundingBox()) ?? expect.fail("It is not shown.");
  const expectNear = async (popup: Locator, word: Locator) => {
    await popup.waitFor();
    const [box, anchor] = [await boxOf(popup), await boxOf(word)];
    expect(Math.abs(box.y - anchor.y - anchor.height)).toBeLessThan(anchor.height);
    expect(box.x).toBeGreaterThanOrEqual(0);
    expect(box.x + box.width).toBeLessThanOrEqual(viewport.width);
    expect(box.y + box.height).toBeLessThanOrEqual(viewport.height);
  };
  await press(page, "Run");
  await page.getByRole("tab", { name: "Types" }).waitFor();
  await press(page, "Edit");
  const word = page.locator(".view-line").getByText("receive");
  await word.hover();
  await expectNear(page.locator(".monaco-hover:visible"), word);
  await word.click();
  await page.keyboard.press("End");
  await page.keyboard.type(" + suc");
  // A list that opens by itself is dropped if the text changes before the engine answers.
  await page.keyboard.press("Control+Space");
  await expectNear(page.locator(".suggest-widget.visible"), word);
  await page.keyboard.press("Escape");
  const [snippet, slides] = [await boxOf(page.locator(".snippet")), await boxOf(page.locator(".slides"))];
  expect(snippet.y + snippet.height).toBeLessThanOrEqual(slides.y + slides.height + 1);
});
