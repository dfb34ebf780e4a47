import { expect, test } from "vitest";
import { accessibilityViolations } from "../harness";
import { windows } from "./fixture";

const newWindow = windows();

test.each(["light", "dark"] as const)(
  "axe-core finds nothing serious in the %s theme",
  async (colorScheme) => {
    const reader = await newWindow({ colorScheme });
    const { page } = reader;
    const audit = async (view: string) => expect(await accessibilityViolations(page), view).toEqual([]);

    await reader.open("#example=linearity");
    await reader.button(/^Explain/).click();
    await reader.button("!Int").click();
    await reader.field("First type").fill("Point");
    await reader.field("Second type").fill("!Int");
    await page.getByText("Not equivalent").waitFor();
    await audit("Types and an error");

    await reader.field("Examples").selectOption("philosophers");
    await reader.button("Find a deadlock").click();
    await page.locator(".deadlock").waitFor();
    await audit("Output");
    await reader.pane("Trace");
    await reader.button("Step forward").click();
    await audit("Trace");

    for (const dialog of ["Share", "Drafts", "Help"]) {
      await reader.button(dialog).click();
      await page.getByRole("dialog", { name: dialog }).waitFor();
      await audit(dialog);
      await page.keyboard.press("Escape");
    }
  },
);

test("the theme can be set against the system's, and is remembered", async () => {
  const reader = await newWindow({ colorScheme: "light" });
  await reader.open();
  await reader.button("Dark theme").click();
  const background = () =>
    reader.page
      .locator(".monaco-editor-background")
      .first()
      .evaluate((element) => getComputedStyle(element).backgroundColor);
  await expect.poll(background).toBe("rgb(25, 27, 34)");
  await reader.page.reload();
  await expect.poll(background).toBe("rgb(25, 27, 34)");
});

test("the keyboard alone edits, leaves the editor, resizes, runs and steps", async () => {
  const reader = await newWindow();
  const { keyboard } = reader.page;
  const focused = () =>
    reader.page.evaluate(
      () => document.activeElement?.getAttribute("aria-label") ?? document.activeElement?.textContent ?? "",
    );
  async function tabTo(name: RegExp) {
    for (let presses = 0; presses < 40 && !name.test(await focused()); presses++) await keyboard.press("Tab");
    expect(await focused()).toMatch(name);
  }

  await reader.open("#example=message");
  await tabTo(/^Program/);
  await keyboard.press("Control+End");
  await keyboard.press("Tab");
  await keyboard.type("+ 1");
  await keyboard.press("Control+Enter");
  await expect.poll(reader.text(".transcript")).toBe("43\n");

  await keyboard.press("Escape");
  await tabTo(/^Width of the editor/);
  await keyboard.press("Home");
  await expect.poll(async () => (await reader.page.locator(".source-side").boundingBox())?.width).toBe(320);
  await tabTo(/^Output/);
  await keyboard.press("ArrowRight");
  await tabTo(/^Events/);
  await keyboard.press("ArrowDown");
  await keyboard.press("ArrowDown");
  await expect.poll(reader.text(".event-details")).toContain("main forks speaker");
  await reader.button("Share").press("Enter");
  await reader.button("Close").press("Enter");
  await expect.poll(focused).toBe("Share");
  expect(await reader.source()).toMatch(/answer\n {2}\+ 1$/);
});

test("a phone gets a plain editor, and every pane fits its width", async () => {
  const reader = await newWindow({ viewport: { width: 380, height: 740 }, hasTouch: true, isMobile: true });
  const { page } = reader;
  const fits = async (view: string) =>
    expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBe(380);

  await reader.visit("#example=tree");
  await page.locator(".railroad").waitFor();
  await fits("Types");
  await reader.pane("Trace");
  await page.getByRole("option", { name: "put sends 1" }).tap();
  await fits("Trace");
  expect(await accessibilityViolations(page)).toEqual([]);

  await reader.field("Program").fill("main : Int\nmain = True");
  await expect.poll(reader.text(".problems")).toContain("Bool");
  await reader.field("Program").fill("main : Int\nmain = 5");
  await reader.pane("Output");
  await reader.run();
  await fits("Output");
  await reader.button("Share").tap();
  expect((await page.getByRole("dialog").boundingBox())?.width).toBeLessThan(380);
  expect(await page.locator(".monaco-editor").count()).toBe(0);
});
