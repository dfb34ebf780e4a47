import { expect, test } from "vitest";
import { accessibilityViolations } from "./harness";
import { Course, press, printed } from "./host-page";

const course = new Course();
const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };

test("the manual opens from the playground in its theme, and its programs run", async () => {
  const page = await course.visit(course.site.url);
  await press(page, "Dark theme");
  await page.getByRole("link", { name: "Manual" }).click();
  await page.getByRole("link", { name: "The language" }).click();
  const first = page.locator("parley-snippet").first();
  await expect.poll(() => first.getAttribute("data-theme")).toBe("dark");
  await press(first, "Run");
  await expect.poll(() => printed(first)).not.toBe("");
  expect(await accessibilityViolations(page)).toEqual([]);
  expect(course.errors).toEqual([]);
});

test("the manual fits a phone, where its contents unfold", async () => {
  const page = await course.visit(`${course.site.url}manual/limits.html`, PHONE);
  for (const name of ["The language", "The library", "Errors"]) {
    await page.locator(".contents summary").click();
    await page.getByRole("navigation", { name: "Contents" }).getByRole("link", { name }).click();
    await page.getByRole("heading", { name, level: 1 }).waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(360);
  }
  expect(course.errors).toEqual([]);
});
