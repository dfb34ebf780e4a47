import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Locator } from "playwright-core";
import { describe, expect, test } from "vitest";
import { decodeLink } from "../../web/share/link";
import { siteFolder } from "./harness";
import { ANSWER, Course, press, printed, snippet } from "./host-page";

const course = new Course();
const LOOP = "spin : Int -> Int\nspin n = spin (n + 1)\nmain : Int\nmain = spin 0";
const WRONG = "main : Int\nmain = True";

async function openOne(source: string, attributes = ""): Promise<Locator> {
  return (await course.open(snippet(source, attributes))).locator("parley-snippet");
}

async function retype(one: Locator, text: string): Promise<void> {
  await one.locator(".view-lines").click();
  await one.page().keyboard.press("ControlOrMeta+a");
  await one.page().keyboard.insertText(text);
}

const shown = (one: Locator) => one.locator(".snippet").innerText();
const listed = (one: Locator) => one.locator(".listing code").first().textContent();
const downloads = (pattern: RegExp) => course.site.requests.filter((path) => pattern.test(path));

describe("loading", () => {
  test("thirty snippets cost at most 15 KB before a click, and then share one engine", async () => {
    const page = await course.open(snippet(ANSWER).repeat(30));
    await expect.poll(() => page.locator(".token-session", { hasText: "fork" }).count()).toBe(30);
    await page.waitForLoadState("networkidle");
    const files = course.site.requests.map((path) => join(siteFolder, path.replace("/tools/parley/", "")));
    expect(files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0)).toBeLessThanOrEqual(
      15_000,
    );

    for (const index of [0, 7, 29]) {
      const one = page.locator("parley-snippet").nth(index);
      await press(one, "Run");
      await expect.poll(() => printed(one)).toBe("42");
    }
    expect(downloads(/\.wasm$/)).toHaveLength(1);
    expect(page.workers()).toHaveLength(2);
    expect(downloads(/mount/)).toEqual([]);
    await press(page.locator("parley-snippet").first(), "Edit");
    await expect.poll(() => downloads(/mount/)).toHaveLength(1);
    expect(course.errors).toEqual([]);
  });

  test("without JavaScript the program is readable", async () => {
    const page = await course.open(snippet(ANSWER), { javaScriptEnabled: false });
    expect(await page.locator("parley-snippet").innerText()).toBe(ANSWER);
  });

  test.each([/live/, /snippet\.css/, /\.wasm/, /worker/])(
    "a failed download of %s can be tried again",
    async (outage) => {
      course.outage = outage;
      const one = await openOne(ANSWER);
      await press(one, "Run");
      await expect.poll(() => shown(one)).toMatch(/could not be (down)?loaded/);
      course.outage = undefined;
      await press(one, "Try again");
      await expect.poll(() => printed(one)).toBe("42");
    },
  );

  test("src reads a file, and says when it is missing", async () => {
    const one = await openOne("", 'src="answer.fst"');
    await expect.poll(() => shown(one)).toContain("answer.fst could not be loaded (the server answered 404)");
    course.files.set("/answer.fst", { text: ANSWER.replaceAll("\n", "\r\n"), type: "text/plain" });
    await press(one, "Try again");
    await press(one, "Run");
    await expect.poll(() => printed(one)).toBe("42");
  });
});

describe("running", () => {
  test("an endless loop holds up no other snippet, and stops when asked", async () => {
    const page = await course.open(snippet(LOOP) + snippet(ANSWER));
    const [loop, answer] = [page.locator("parley-snippet").first(), page.locator("parley-snippet").last()];
    await press(loop, "Run");
    await expect.poll(() => shown(loop)).toContain("Running");
    await press(answer, "Run");
    await expect.poll(() => printed(answer)).toBe("42");
    await press(loop, "Stop");
    await expect.poll(() => shown(loop)).toContain("Stopped");
  });

  test("the trace marks the source, and a word of the source shows its type", async () => {
    const one = await openOne(ANSWER, 'panes="trace, types"');
    await press(one, "Run");
    await one.getByRole("option", { name: /sends 21/ }).click();
    await expect
      .poll(async () => (await one.locator(".mark-event, .mark-partner").allTextContents()).join(""))
      .toMatch(/send.*receive/);
    expect(await one.getByRole("tab").count()).toBe(2);
    await one.getByRole("tab", { name: "Types" }).click();
    await one.locator('.listing [data-line="5"]', { hasText: /^r$/ }).click();
    await expect.poll(() => one.getByRole("tabpanel", { name: "Types" }).innerText()).toContain("?Int");
  });

  test("a program that asks for input gets it, whichever pane was open", async () => {
    const one = await openOne("main : String\nmain = getLine", 'panes="trace output"');
    await press(one, "Run");
    await one.locator(".input-line input").fill("Ada");
    await one.page().keyboard.press("Enter");
    await expect.poll(() => printed(one)).toBe("Ada\nAda");
  });

  test("source and output are text", async () => {
    const one = await openOne('main : String\nmain = "<script>alert(1)</script>"');
    await press(one, "Run");
    await expect.poll(() => printed(one)).toBe("<script>alert(1)</script>");
    expect(await one.locator("script").count()).toBe(0);
  });
});

describe("options", () => {
  test("dialect, channels, seed and stdin reach the run and the playground's link", async () => {
    const source = "main : String\nmain = getLine";
    const one = await openOne(source, 'dialect="3" channels="sync" seed="7" stdin="Ada&#10;"');
    await press(one, "Run");
    await expect.poll(() => printed(one)).toBe("Ada");
    const link = new URL(
      (await one.getByRole("link", { name: "Open in playground" }).getAttribute("href")) ?? "",
    );
    expect(link.origin + link.pathname).toBe(`${course.site.url}index.html`);
    expect(await decodeLink(link.hash)).toMatchObject({
      shared: { source, dialect: 3, channels: "sync", seed: 7, stdin: "Ada\n" },
    });
  });

  test("infer lets FreeST 2 leave out type arguments, here and in the playground", async () => {
    const source = "same : forall a . a -> a\nsame x = x\nmain : Int\nmain = same 42";
    const one = await openOne(source, "infer");
    await press(one, "Run");
    await expect.poll(() => printed(one)).toBe("42");
    const address = await one.getByRole("link", { name: "Open in playground" }).getAttribute("href");
    expect(await decodeLink(new URL(address ?? "").hash)).toMatchObject({ shared: { source, infer: true } });
  });

  test("hidden set-up is in the program, but not in the listing or its line numbers", async () => {
    const one = await openOne("-- hide\nhelper : Bool\nhelper = True\n-- show\nmain : Int\nmain = helper");
    await press(one, "Run");
    await expect.poll(() => one.locator(".diagnostic-message").innerText()).toMatch(/Bool.*line 2$/s);
    expect(await one.locator('.line[data-number="2"] .mark-error').innerText()).toBe("helper");
    expect(await shown(one)).not.toContain("helper = True");
    await press(one, "Set-up");
    expect(await shown(one)).toContain("helper = True");
  });

  test.each([
    [WRONG, "expect-error", "as expected"],
    [WRONG, 'expect-error="other-code"', "expected to have the error other-code"],
    [ANSWER, "expect-error", "expected to have an error"],
  ])("an expected error is compared with the verdict (%#)", async (source, attribute, said) => {
    const one = await openOne(source, attribute);
    await press(one, "Run");
    await expect.poll(() => shown(one)).toContain(said);
  });

  test("talk starts a conversation with a function that needs no main", async () => {
    const source = "add : Int -> ?Int; !Int -> Skip\nadd m c = let (n, c) = receive c in send (m + n) c";
    const one = await openOne(source, 'talk="add 40" readonly');
    await press(one, "Talk");
    await one.getByLabel("A value of type Int").fill("2");
    await press(one, "Send");
    await expect.poll(() => one.locator(".talk-log").textContent()).toContain("?42");
    expect(await one.getByRole("tab").allTextContents()).toEqual(["Talk"]);
  });

  test("explore offers the search, whose verdict shows whatever the panes", async () => {
    const one = await openOne(ANSWER, 'explore panes="trace"');
    await press(one, "Find a deadlock");
    await expect.poll(() => shown(one)).toMatch(/Proved: .*One run is enough/s);
  });

  test("autorun waits until the snippet is in view, and ends a loop by itself", async () => {
    const page = await course.open(`<div style="height: 3000px"></div>${snippet(LOOP, "autorun")}`);
    await page.waitForLoadState("networkidle");
    expect(downloads(/\.wasm$/)).toEqual([]);
    const one = page.locator("parley-snippet");
    await one.scrollIntoViewIfNeeded();
    await expect.poll(() => shown(one)).toContain("limit");
  });

  test("readonly has no Edit, ignore has no buttons, and a wrong value is named", async () => {
    const page = await course.open(snippet(ANSWER, 'readonly seed="x"') + snippet("f = …", "ignore"));
    await expect
      .poll(() => page.getByRole("button").allInnerTexts())
      .toEqual(["Run", "Stop", "Copy", "Reset"]);
    expect(await shown(page.locator("parley-snippet").first())).toContain('seed="x" is ignored');
  });

  test("the theme follows the page, unless it is given", async () => {
    const page = await course.open(snippet(ANSWER) + snippet(ANSWER, 'theme="light"'), {
      colorScheme: "dark",
    });
    const grounds = () =>
      page
        .locator(".snippet")
        .evaluateAll((all) =>
          all.map((each) => getComputedStyle(each).backgroundColor === "rgb(255, 255, 255)"),
        );
    await expect.poll(grounds).toEqual([true, true]);
    await page.evaluate(() => document.body.style.setProperty("color", "oklch(0.9 0 0)"));
    await expect.poll(grounds).toEqual([false, true]);
  });
});

describe("editing", () => {
  test("each editor has its own Ctrl+Enter, and Reset can be undone", async () => {
    const page = await course.open(snippet(WRONG, "expect-error") + snippet(ANSWER));
    const [first, second] = [page.locator("parley-snippet").first(), page.locator("parley-snippet").last()];
    await press(first, "Edit");
    await press(second, "Edit");
    await retype(first, "main : Int\nmain = 7");
    await page.keyboard.press("ControlOrMeta+Enter");
    await expect.poll(() => printed(first)).toBe("7");
    await expect.poll(() => shown(first)).toContain("Mended");
    expect(await second.getByRole("tab").count()).toBe(0);

    await press(first, "Reset");
    expect(await listed(first)).toBe(`${WRONG}\n`);
    await press(first, "Undo reset");
    await expect.poll(() => first.locator(".view-lines").innerText()).toMatch(/main\s=\s7/);
    expect(course.errors).toEqual([]);
  });

  test("hovers work, and the page scrolls over the editor", async () => {
    const page = await course.open(`${snippet(ANSWER)}<div style="height: 3000px"></div>`);
    await press(page, "Edit");
    await page.locator(".view-line").getByText("main").last().hover();
    await expect.poll(() => page.locator(".monaco-hover:visible").innerText()).toContain("Int");
    await page.locator(".view-line").last().hover();
    await page.mouse.wheel(0, 400);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(100);
  });

  test("a touch screen gets a text area, and no Monaco", async () => {
    const page = await course.open(snippet(ANSWER), {
      hasTouch: true,
      isMobile: true,
      viewport: { width: 380, height: 700 },
    });
    await press(page, "Edit");
    const area = page.getByRole("textbox", { name: "Program" });
    await area.fill("main : Int\nmain = 8");
    expect(await area.getAttribute("autocorrect")).toBe("off");
    await press(page, "Run");
    await expect.poll(() => printed(page)).toBe("8");
    expect(downloads(/mount/)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(380);
  });
});
