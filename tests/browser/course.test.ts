import { expect, test } from "vitest";
import { readContents } from "../../web/pages/contents";
import { accessibilityViolations } from "./harness";
import { Course, press } from "./host-page";

const course = new Course();
const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };
const chapters = readContents().books.find(({ name }) => name === "Course")?.chapters ?? [];

test("a first visit offers the course in one line, until it is dismissed", async () => {
  const page = await course.visit(course.site.url, PHONE);
  const offer = page.getByRole("complementary", { name: "The course" });
  expect((await offer.boundingBox())?.height).toBeLessThan(40);
  await offer.getByRole("link").tap();
  await page.getByRole("heading", { name: "Session types in an afternoon" }).waitFor();

  await page.goBack();
  await press(offer, "Dismiss");
  await page.reload();
  await page.getByRole("button", { name: "Run" }).waitFor();
  expect(await offer.count()).toBe(0);
});

test("a link's reader is not offered the course", async () => {
  const page = await course.visit(`${course.site.url}#example=tree`, PHONE);
  await page.getByRole("button", { name: "Run" }).waitFor();
  expect(await page.getByText("Take the course").count()).toBe(0);
});

test("on a phone, Next leads through every page, and each solved exercise gets its tick", {
  timeout: 240_000,
}, async () => {
  const page = await course.visit(`${course.site.url}course/index.html`, { ...PHONE, colorScheme: "dark" });
  for (const { title, markdown } of chapters) {
    await page.locator("[rel=next]").tap();
    await page.getByRole("heading", { name: title, level: 1 }).waitFor();
    const exercise = page.locator("parley-snippet[exercise]");
    await press(exercise, "Edit");
    const solution = /^-- solution\n(.*?)^```/ms.exec(markdown)?.[1] ?? "";
    await exercise.getByRole("textbox", { name: "Program" }).fill(solution);
    await press(exercise, "Run");
    await exercise.getByText("Solved. Well done.").waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth), title).toBe(360);
  }
  expect(await accessibilityViolations(page)).toEqual([]);
  await page.getByRole("link", { name: "Course", exact: true }).tap();
  await expect.poll(() => page.locator("main .solved").count()).toBe(13);
  expect(course.errors).toEqual([]);
});
