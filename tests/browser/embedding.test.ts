/** Snippets in the places that docs/embedding.md says they work. */
import { readFileSync } from "node:fs";
import MarkdownIt from "markdown-it";
import type { Locator } from "playwright-core";
import { describe, expect, test } from "vitest";
import { encodeLink } from "../../web/share/link";
import { ANSWER, Course, escapeHtml, press, printed, snippet } from "./host-page";

const course = new Course();
const guide = readFileSync("docs/embedding.md", "utf8");

/** Runs, edits and runs again, which needs every file of a snippet. */
async function expectWorks(one: Locator): Promise<void> {
  await press(one, "Run");
  await expect.poll(() => printed(one)).toBe("42");
  await press(one, "Edit");
  await one.locator(".view-lines").click();
  await one.page().keyboard.press("ControlOrMeta+End");
  await one.page().keyboard.type("00");
  await press(one, "Run");
  await expect.poll(() => printed(one)).toBe("4200");
  await one.getByRole("tab", { name: "Trace" }).click();
  await one.getByRole("tabpanel").getByText("21").first().waitFor();
  expect(course.errors).toEqual([]);
}

describe("host pages", () => {
  test("the guide's first recipe, from another origin and under a sub-path", async () => {
    const recipe = /<parley-snippet panes.*?<\/parley-snippet>/s.exec(guide)?.[0] ?? "";
    const page = await course.open(recipe);
    await press(page, "Run");
    await page.getByRole("tab", { name: "Output" }).click();
    await expect.poll(() => printed(page)).toBe("42");
    expect(course.notes.requests.filter((path) => !/page\.html|favicon/.test(path))).toEqual([]);
  });

  test("under the guide's Content-Security-Policy", async () => {
    const policy = /default-src[^`]*/.exec(guide)?.[0].replaceAll("\n", " ") ?? "";
    const headers = { "Content-Security-Policy": policy.replaceAll("SITE", new URL(course.site.url).origin) };
    const page = await course.open(snippet(ANSWER), { headers });
    await expectWorks(page.locator("parley-snippet"));
  });

  test("beside RequireJS", async () => {
    const text = readFileSync("node_modules/requirejs/require.js", "utf8");
    course.files.set("/require.js", { text, type: "text/javascript" });
    course.files.set("/quiz.js", { text: "define(() => 'quiz')", type: "text/javascript" });
    const page = await course.open(snippet(ANSWER), {
      head: `<script src="require.js"></script>${course.script()}`,
    });
    await expectWorks(page.locator("parley-snippet"));
    expect(await page.evaluate("new Promise((resolve, reject) => require(['quiz'], resolve, reject))")).toBe(
      "quiz",
    );
  });

  test("in a sandboxed iframe without storage", async () => {
    const inner = course.publish("inner.html", snippet(ANSWER));
    const page = await course.open(
      `<iframe src="${inner}" sandbox="allow-scripts" width="900" height="700"></iframe>`,
    );
    await expect(page.frames()[1]?.evaluate(() => localStorage.length)).rejects.toThrow(/sandboxed/);
    await expectWorks(page.frameLocator("iframe").locator("parley-snippet"));
  });

  test("styles cross neither way", async () => {
    const rude = `<style>body { font: italic 30px/3 serif; letter-spacing: 4px; text-align: center }
      :is(div, span, pre, code, button, a, textarea) { padding: 20px !important; display: inline !important }</style>`;
    const bystander = '<p class="parley notice line token-type monaco-editor">Text</p>';
    const looks = async (style: string) => {
      const page = await course.open(style + bystander + snippet(ANSWER));
      const styleOfText = () => page.locator("body > p").evaluate((p) => [...p.computedStyleMap()].join());
      const before = await styleOfText();
      await expectWorks(page.locator("parley-snippet"));
      expect(await styleOfText()).toBe(before);
      return page
        .locator(".snippet, .snippet-run, .view-line, [role=tab]")
        .evaluateAll((all) => all.map(({ clientWidth, clientHeight }) => [clientWidth, clientHeight]));
    };
    expect(await looks(rude)).toEqual(await looks(""));
  });
});

describe("Markdown code blocks", () => {
  const rendered = new MarkdownIt().render(`\`\`\`freest\n${ANSWER}\n\`\`\`\n\n\`\`\`c\nint main;\n\`\`\``);

  test("become snippets on request", async () => {
    const page = await course.open(rendered, { head: course.script("data-parley-upgrade") });
    await expectWorks(page.locator("parley-snippet"));
    expect(await page.locator("body > pre").innerText()).toContain("int main;");
  });

  test("are otherwise left until upgradeCodeBlocks is called, and keep their options", async () => {
    const code = escapeHtml(ANSWER);
    const page = await course.open(`
      <pre class="freest readonly"><code>${code}</code></pre>
      <div class="language-freest" data-seed="7"><div class="highlight"><pre><code>${code}</code></pre></div></div>
      <pre><code class="language-freest" data-meta="channels=sync">${code.replaceAll("\n", "<br>")}</code></pre>`);
    const all = page.locator("parley-snippet");
    expect(await all.count()).toBe(0);
    await page.evaluate(
      `import("${course.site.url}embed.js").then((embed) => void embed.upgradeCodeBlocks())`,
    );
    await expect
      .poll(() => all.locator(".listing:visible").allTextContents())
      .toEqual(Array(3).fill(`${ANSWER}\n`));
    expect(await page.locator("[readonly] + [seed='7'] + [channels=sync]").count()).toBe(1);
  });
});

describe("the iframe page", () => {
  async function openFrame(suffix: string, attributes = "") {
    const page = await course.open(
      `<iframe src="${course.site.url}embed.html${suffix}" width="800" height="90" ${attributes}></iframe>`,
    );
    return { page, frame: page.frameLocator("iframe") };
  }

  test("works in a sandbox, and its host follows its height", async () => {
    const { page, frame } = await openFrame(await encodeLink({ source: ANSWER }), 'sandbox="allow-scripts"');
    const one = frame.locator("parley-snippet");
    const spare = async () =>
      (await page.locator("iframe").evaluate((each) => each.clientHeight)) -
      (await one.evaluate((each) => each.clientHeight));
    await expect.poll(async () => Math.abs(await spare())).toBeLessThan(2);
    await expectWorks(one);
    await expect.poll(async () => Math.abs(await spare())).toBeLessThan(2);
    await press(one, "Reset");
    await expect.poll(async () => Math.abs(await spare())).toBeLessThan(2);
  });

  test("takes options from the query, and opens the trace at a link's step", async () => {
    const { frame } = await openFrame(
      `?panes=output,trace&readonly${await encodeLink({ source: ANSWER, step: 0 })}`,
    );
    await expect
      .poll(async () => (await frame.locator(".mark-event").allTextContents()).join(""))
      .toContain("new");
    expect(await frame.getByRole("tab").count()).toBe(2);
    expect(await frame.getByRole("button", { name: "Edit" }).count()).toBe(0);
  });

  test.each([
    ["#v1.eJyrVirOLy1KTlWy", "damaged"],
    ["#example=nothing", "no example called"],
    ["", "has no program"],
  ])("says what is wrong with the fragment %j", async (fragment, said) => {
    const { frame } = await openFrame(fragment);
    await expect.poll(() => frame.getByRole("alert").innerText()).toContain(said);
  });
});
