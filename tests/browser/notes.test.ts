/** Pages of course notes: blocks that build on each other, options, a reader's edits, and exercises. */
import { readFileSync } from "node:fs";
import MarkdownIt from "markdown-it";
import type { Locator, Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { decodeLink } from "../../web/share/link";
import cases from "../notes/options.json";
import { accessibilityViolations } from "./harness";
import { ANSWER, Course, escapeHtml, press, printed, snippet } from "./host-page";

const course = new Course();
const CONTINUE = 'data-parley-continue data-parley-dialect="3"';
/** A touch screen gets the plain editor, which is quick to load and to type in. */
const TOUCH = { hasTouch: true, isMobile: true, viewport: { width: 800, height: 900 } };
const TWICE = "twice : Int -> Int\ntwice n = 2 * n";

const fenced = (source: string) => `<pre><code class="language-freest">${escapeHtml(source)}</code></pre>`;
const block = (page: Page, index: number) => page.locator("parley-snippet").nth(index);
const shown = (one: Locator) => one.locator(".snippet").innerText();
const listed = (one: Locator) => one.locator(".listing code").first().textContent();

function openNotes(sources: string[], attributes = CONTINUE): Promise<Page> {
  const body = `<main><h1>Doubling</h1>${sources.map(fenced).join("")}</main>`;
  return course.open(body, { ...TOUCH, head: course.script(attributes) });
}

async function retype(one: Locator, text: string): Promise<void> {
  await press(one, "Edit");
  await one.getByRole("textbox", { name: "Program" }).fill(text);
}

async function expectRun(one: Locator, output: string): Promise<void> {
  await press(one, "Run");
  await expect.poll(() => printed(one)).toBe(output);
}

describe("blocks that build on earlier ones", () => {
  test("an expression is evaluated, and an edit of an earlier block reaches it with its errors", async () => {
    const page = await openNotes([TWICE, "twice : Int\ntwice = True", "twice 21"]);
    const [first, last] = [block(page, 0), block(page, 2)];
    await expectRun(last, "42");
    await press(last, "Set-up");
    await expect
      .poll(() => last.locator(".setup").textContent())
      .toBe(`-- From block 1, under “Doubling”\n${TWICE}\n`);

    await retype(first, "twice : Int -> Int\ntwice n = 3 * n");
    await expectRun(last, "63");
    await retype(first, "twice : Int -> Int\ntwice n = 'x'");
    await expect.poll(() => shown(last)).toContain("This comes from block 1");
    expect(await last.locator(".setup .mark-error").allTextContents()).toEqual(["'x'"]);
    await press(last, "Show that block");
    expect(await page.evaluate(() => document.activeElement?.matches("h1 + *"))).toBe(true);
    await press(first, "Reset");
    await expectRun(last, "42");
    expect(course.errors).toEqual([]);
  });

  test("errors and fixes are at their place in an expression", async () => {
    const one = block(await openNotes([TWICE, "1 +\n  scuc (twice 3)"]), 1);
    await press(one, "Run");
    await expect.poll(() => one.locator('[data-number="2"] .mark-error').allTextContents()).toEqual(["scuc"]);
    await one.locator(".fix").first().click();
    await expect.poll(() => listed(one)).toBe("1 +\n  succ (twice 3)\n");
    await expectRun(one, "8");
  });

  test("Open in playground carries all that the block needs, also as the first click", async () => {
    const page = await openNotes([TWICE, "unused : Int\nunused = 0", "twice 21"]);
    const opened = page.context().waitForEvent("page");
    await block(page, 2).getByRole("link").click();
    const tab = await opened;
    await tab.waitForURL(/#v1/);
    const link = await decodeLink(new URL(tab.url()).hash);
    expect(link).toMatchObject({ shared: { dialect: 3, source: expect.stringContaining(TWICE) } });
    expect(JSON.stringify(link)).not.toContain("unused");
    await press(tab, "Run");
    await expect.poll(() => printed(tab)).toBe("42");
  });

  test("what is no program has no buttons and no red", async () => {
    const page = await openNotes([TWICE, "!Int; Close", "f = ...", "send 5 c", "twice x == x + x"]);
    const runs = () => page.getByRole("button", { name: "Run" }).count();
    await expect.poll(runs).toBe(3);
    expect(course.site.requests.join()).not.toContain(".wasm");
    await press(block(page, 3), "Run");
    await expect.poll(runs).toBe(1);
    expect(await shown(block(page, 3))).toContain("not a whole program");
    expect(await page.locator(".mark-error, .diagnostic").count()).toBe(0);
  });

  test("the last of 200 blocks draws on all the others", async () => {
    const chain = Array.from(
      { length: 198 },
      (_, index) => `n${index + 1} : Int\nn${index + 1} = n${index} + 1`,
    );
    await expectRun(block(await openNotes(["n0 : Int\nn0 = 0", ...chain, "n198"]), 199), "198");
  });

  test("a tutorial of FreeST 5 works as it is, with no dialect given", async () => {
    const notes = new MarkdownIt({ html: true }).render(readFileSync("tests/notes/freest5.md", "utf8"));
    const page = await course.open(notes, { ...TOUCH, head: course.script("data-parley-continue") });
    const holding = (text: string) => page.locator("parley-snippet", { hasText: text }).first();
    await expectRun(holding("(price, withTax 100)"), "(50, 140)");
    await expectRun(holding("customer mine"), "True");
    const outcomes = notes.match(/(<!-- fragment -->\n)?<pre><code class="language-freest"/g) ?? [];
    await expect
      .poll(() =>
        page.locator(".snippet-bar").evaluateAll((bars) => bars.map((bar) => bar.checkVisibility())),
      )
      .toEqual(outcomes.map((start) => !start.includes("fragment")));

    await retype(holding("price = 40"), "price = 1");
    await expectRun(holding("(price, withTax 100)"), "(11, 101)");
    const exercise = holding("echo c = ...");
    await retype(exercise, "echo : Echo -> ()\necho (?n ; c) = sendAndWait (factorial n) c");
    await expectRun(exercise, "24");
    await exercise.getByText("Well done").waitFor();
    expect(course.errors).toEqual([]);
  });

  test("hidden set-up keeps its place in FreeST 5", async () => {
    const source =
      "-- hide\nn = 1\n-- show\nn = n + 1\n-- hide\nn = n * 10\n-- show\n_ = print n\n-- hide\n_ = print 0";
    await expectRun(block(await course.open(snippet(source)), 0), "20\n0");
  });

  test("one block can ask for it", async () => {
    const main = "main : Int\nmain = twice 2";
    const page = await openNotes([TWICE, `-- parley: continue\n${main}`, main], "data-parley-upgrade");
    await expectRun(block(page, 1), "4");
    expect(await listed(block(page, 1))).toBe(`${main}\n`);
    await press(block(page, 2), "Run");
    await expect.poll(() => shown(block(page, 2))).toContain("unknown");
  });
});

describe("upgrading", () => {
  test("the script reads the table of options as the command does", async () => {
    const readable = cases.filter(({ options }) => options);
    const blocks = readable.map(({ info, start = "" }) => {
      const meta = new MarkdownIt().utils.escapeHtml(info);
      return fenced(`${start}\ntype T = Int`).replace("<code", `<code data-meta="${meta}"`);
    });
    const page = await course.open(blocks.join(""), { head: course.script("data-parley-upgrade") });
    await expect.poll(() => page.locator(".listing .line:first-child").count()).toBeGreaterThan(cases.length);
    const attributes = await page
      .locator("parley-snippet")
      .evaluateAll((all) =>
        all.map((one) =>
          Object.fromEntries(
            [...one.attributes]
              .filter(({ name }) => !name.startsWith("data-"))
              .map(({ name, value }) => [name, value]),
          ),
        ),
      );
    expect(attributes).toEqual(readable.map(({ options }) => options));
  });

  test("blocks that appear later are noticed, and the script's query gives its settings", async () => {
    const head = `<script type="module" src="${course.site.url}embed.js?continue&dialect=3"></script>`;
    const page = await course.open(fenced(TWICE), { head });
    await block(page, 0).waitFor();
    await page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), fenced("twice 4"));
    await expectRun(block(page, 1), "8");
  });
});

describe("a reader's edits", () => {
  const MINE = "main : Int\nmain = 7";

  test("outlive a reload, and belong to one block of one page with one text", async () => {
    const page = await course.open(snippet(ANSWER).repeat(2), TOUCH);
    await retype(block(page, 1), MINE);
    await page.goto(course.publish("other.html", snippet(ANSWER).repeat(2)));
    expect(await listed(block(page, 1))).toBe(`${ANSWER}\n`);
    await page.goBack();
    await page.reload();
    expect([await listed(block(page, 0)), await listed(block(page, 1))]).toEqual([
      `${ANSWER}\n`,
      `${MINE}\n`,
    ]);
    expect(await page.getByText("Edited").count()).toBe(1);
    await expectRun(block(page, 1), "7");

    course.publish("page.html", snippet(`${ANSWER} + 1`).repeat(2));
    await page.reload();
    expect(await listed(block(page, 1))).toBe(`${ANSWER} + 1\n`);
    course.publish("page.html", snippet(ANSWER).repeat(2));
    await page.reload();
    await press(block(page, 1), "Reset");
    expect(await page.evaluate(() => localStorage.length)).toBe(0);
  });

  test("without storage, the page asks before it is left", async () => {
    const refuse = "<script>Storage.prototype.setItem = () => { throw new Error('full') }</script>";
    const page = await course.open(refuse + snippet(ANSWER), TOUCH);
    const asked: string[] = [];
    page.on("dialog", (dialog) => void (asked.push(dialog.type()) && dialog.accept()));
    await expectRun(block(page, 0), "42");
    await page.reload();
    expect(asked).toEqual([]);
    await retype(block(page, 0), MINE);
    await page.reload();
    expect(asked).toEqual(["beforeunload"]);
  });

  test.each(["", "<script>navigator.clipboard.writeText = undefined</script>"])(
    "Copy gives the text on show (%#)",
    async (before) => {
      const page = await course.open(before + snippet(`-- hide\ntype T = Int\n-- show\n${ANSWER}`), {
        permissions: ["clipboard-read", "clipboard-write"],
      });
      await press(page, "Copy");
      await page.getByText("Copied.").waitFor();
      expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(ANSWER);
    },
  );
});

describe("an exercise", () => {
  const EXERCISE = `-- parley: exercise dialect=3
twice : Int -> Int
twice n = n
-- task
-- Make \`twice\` double <b>.
-- checks
main : Int
main = twice 21
-- output
-- 42
-- solution
${TWICE}`;

  test("says what is wrong, shows its solution when asked, and remembers that it is solved", async () => {
    const page = await openNotes([EXERCISE], "data-parley-upgrade");
    const one = block(page, 0);
    expect(await shown(one)).toMatch(
      /^Exercise. Make twice double <b>\.\s+twice : Int -> Int\s+twice n = n\s+Run/,
    );
    await press(one, "Run");
    await expect
      .poll(() => shown(one))
      .toContain("Not solved yet: line 1 of the output is 21, but should be 42.");
    expect(await shown(one)).not.toMatch(/main|2 \* n/);
    await press(one, "Solution");
    expect(await shown(one)).toContain("2 * n");
    expect(await accessibilityViolations(page)).toEqual([]);

    await retype(one, "twice : Int\ntwice = 2");
    await one.getByRole("button", { name: "line 4" }).first().click();
    await expect.poll(() => shown(one)).toContain("main = twice 21");
    await retype(one, "twice : Int -> Int\ntwice n = n + n");
    await page.evaluate(() => addEventListener("parley-solved", () => document.body.append("Told")));
    await press(one, "Run");
    await expect.poll(() => shown(one)).toContain("Solved. Well done.");
    await page.getByText("Told").waitFor();
    await press(one, "Reset");
    await page.reload();
    await expect.poll(() => shown(page.locator("[solved]"))).toContain("✓ Solved");
    expect(course.errors).toEqual([]);
  });
});
