import type { Locator, Page } from "playwright-core";
import { expect, test } from "vitest";
import { encodeLink } from "../../web/share/link";
import { locate } from "./characters";
import { Course, press, printed, snippet } from "./host-page";

const course = new Course();
const LONG_LINE = `main : Int\nmain = ${"1 + ".repeat(90)}1`;
const PAPER = { viewport: { width: 720, height: 900 } };

/** The elements under `root` that hide part of what they hold. */
function clipping(root: Locator): Promise<string[]> {
  return root.evaluate((top) =>
    [top, ...top.querySelectorAll("*")]
      .filter((each) => getComputedStyle(each).overflow !== "visible" && each.clientWidth > 1)
      .filter((each) => each.scrollWidth > each.clientWidth || each.scrollHeight > each.clientHeight)
      .map((each) => each.className),
  );
}

const print = (page: Page) => page.emulateMedia({ media: "print" });

test("a snippet wraps its long lines, in dark ink whatever its theme", async () => {
  const page = await course.open(snippet(LONG_LINE, 'theme="dark"'), PAPER);
  const frame = page.locator(".snippet");
  expect(await clipping(frame)).toEqual(["listing"]);
  await print(page);
  expect(await clipping(frame)).toEqual([]);
  expect(await frame.evaluate((each) => getComputedStyle(each).color)).toBe("rgb(31, 35, 48)");
});

test("an edited snippet prints the reader's text and all its output", async () => {
  const page = await course.open(snippet(`main : ()\nmain = putStr "${"line\\n".repeat(60)}"`), PAPER);
  await press(page, "Edit");
  await locate(page, "main");
  await page.keyboard.insertText("-- mine\n");
  await press(page, "Run");
  await expect.poll(() => printed(page)).toContain("line");
  await print(page);
  await expect.poll(() => page.locator(".printout").innerText()).toContain("-- mine");
  expect(await clipping(page.locator(".snippet"))).toEqual([]);
});

test.each([720, 1100])("the playground prints every line, above the open pane (%i wide)", async (width) => {
  const lines = Array.from({ length: 150 }, (_, index) => `-- note ${index}`);
  const link = await encodeLink({ source: `${lines.join("\n")}\n${LONG_LINE}` });
  const page = await course.visit(course.site.url + link, { viewport: { width, height: 900 } });
  await locate(page, "note 0");
  await print(page);
  const program = page.locator(".printout");
  await expect.poll(() => program.innerText()).toBe(`${lines.join("\n")}\n${LONG_LINE}`);
  expect(await clipping(page.locator(".app"))).toEqual([]);
  const [above, below] = [await program.boundingBox(), await page.getByRole("tabpanel").boundingBox()];
  expect(below?.y).toBeGreaterThanOrEqual((above?.y ?? 0) + (above?.height ?? Number.NaN));

  await page.emulateMedia({ media: "screen" });
  await expect.poll(() => program.textContent()).toBe("");
});
