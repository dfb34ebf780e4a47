import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { accessibilityViolations } from "./harness";
import { Course, press } from "./host-page";

const course = new Course();

/** What each of the lesson's runnable programs shows after Run, in order. */
const OUTCOMES = [
  /^True$/m,
  /as expected/,
  /^6$/m,
  /^21$/m,
  /as expected/,
  /^\(25, 9\)$/m,
  /printed nothing/,
  /Deadlock/,
  /^2$/m,
];

test("parley check accepts the lesson", () => {
  const { status, stderr } = spawnSync("build/native/parley", ["check", "web/lesson/lesson.md"], {
    encoding: "utf8",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test.each(["light", "dark"] as const)(
  "each program does what the lesson says, accessibly (%s)",
  async (colorScheme) => {
    const page = await course.visit(`${course.site.url}lesson.html`, { colorScheme });
    const runnable = page.locator("parley-snippet:not([ignore])");
    expect(await runnable.count()).toBe(OUTCOMES.length);
    for (const [index, outcome] of OUTCOMES.entries()) {
      const one = runnable.nth(index);
      await press(one, "Run");
      if ((await one.getAttribute("expect-error")) === null)
        await one.getByRole("tab", { name: "Output" }).click();
      await expect.poll(() => one.locator(".snippet-results").innerText()).toMatch(outcome);
    }
    await runnable.nth(0).getByRole("tab", { name: "Trace" }).click();
    await runnable.nth(2).getByRole("tab", { name: "Types" }).click();
    expect(await accessibilityViolations(page)).toEqual([]);
    expect(course.errors).toEqual([]);
  },
);
