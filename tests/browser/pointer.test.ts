/** Snippets worked by coordinates, as a hand works them. */
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { decodeLink } from "../../web/share/link";
import { locate } from "./characters";
import { ANSWER, Course, press, snippet } from "./host-page";

const course = new Course();
const WORDS = 'main : String\nmain =\n  let abcdefghijklmnopqrstuvwxyz = "😀∀日本 alpha beta gamma" in "z"';

async function source(page: Page): Promise<string | undefined> {
  const link = await page.getByRole("link", { name: "Open in playground" }).getAttribute("href");
  const opened = await decodeLink(new URL(link ?? "").hash);
  return opened.kind === "program" ? opened.shared.source : undefined;
}

test.each(["", "transform: scale(1.3)", "transform: scale(0.7)", "zoom: 1.25"])(
  "clicks, double clicks and drags land on their characters, under the style '%s'",
  async (style) => {
    const page = await course.open(
      `<div style="width: 800px; margin: 40px; transform-origin: 0 0; ${style}">${snippet(WORDS)}</div>`,
    );
    const { mouse, keyboard } = page;
    await press(page, "Edit");

    const letter = await locate(page, "uvw");
    await mouse.click(letter.x, letter.y);
    await keyboard.insertText("_");
    await expect.poll(() => source(page)).toContain("rst_uvw");

    const word = await locate(page, "eta");
    await mouse.dblclick(word.x, word.y);
    await keyboard.insertText("B");
    await expect.poll(() => source(page)).toContain("alpha B gamma");

    const [from, to] = [await locate(page, "ghi"), await locate(page, "pha")];
    await mouse.move(from.x, from.y);
    await mouse.down();
    await mouse.move(to.x, to.y, { steps: 4 });
    await mouse.up();
    await keyboard.insertText("~");
    await expect.poll(() => source(page)).toContain("let abcdef~pha B");

    const first = await locate(page, "String");
    await mouse.click(first.x + 300, first.y);
    await keyboard.insertText("!");
    await expect.poll(() => source(page)).toContain("String!\n");
    expect(course.errors).toEqual([]);
  },
);

test("the buttons keep their places, and a double click counts once", async () => {
  const page = await course.open(snippet(`-- hide\nx : Int\nx = 1\n-- show\nmain : Int\nmain = main`));
  const places = () =>
    page
      .locator(".snippet-bar > button")
      .evaluateAll((all) => all.map((each) => each.getBoundingClientRect()).map(({ x, y }) => [x, y]));
  await expect.poll(places).toHaveLength(9);
  const before = await places();

  await page.getByRole("button", { name: "Edit" }).dblclick({ delay: 200 });
  await locate(page, "main");
  expect(await places()).toEqual(before);
  await page.keyboard.insertText("{- mine -}");
  await expect.poll(() => source(page)).toContain("{- mine -}");
  await press(page, "Run");
  expect(await places()).toEqual(before);

  await page.getByRole("button", { name: "Reset" }).dblclick();
  await expect.poll(() => source(page)).not.toContain("{- mine -}");
  expect(await places()).toEqual(before);
  await press(page, "Undo reset");
  await expect.poll(() => source(page)).toContain("{- mine -}");
});

test.each(["", "transform: scale(1.3)"])("a hover opens at its word, under the style '%s'", async (style) => {
  const page = await course.open(
    `<div style="width: 700px; margin: 150px; transform-origin: 0 0; ${style}">${snippet(ANSWER)}</div>`,
  );
  await press(page, "Edit");
  const { x, y } = await locate(page, "ceive");
  await page.mouse.move(x, y, { steps: 2 });
  const hover = page.locator(".monaco-hover:visible");
  await expect.poll(() => hover.innerText()).toContain("receive :");
  const box = await hover.boundingBox();
  expect(Math.abs((box?.x ?? 0) - x)).toBeLessThan(40);
  expect(Math.abs((box?.y ?? 0) - y)).toBeLessThan(30);
});
