import { expect, test } from "vitest";
import { windows } from "./fixture";
import { ENDLESS_LOOP } from "./programs";

const newWindow = windows();

test("without Monaco and the engine the text is there to read and edit, and a retry brings the engine", async () => {
  const reader = await newWindow();
  const { page } = reader;
  await page.route(/\.wasm$|\/mount-.*\.js$/, (route) => route.abort());
  await reader.visit();
  await expect.poll(reader.text(".plain-editor pre")).toContain("type Order");
  await expect
    .poll(reader.text("main"))
    .toMatch(/full editor could not be downloaded.*engine could not be loaded/s);

  await reader.field("Program").fill("main : Int\nmain = 6 * 7");
  await page.unrouteAll();
  await reader.button("Try again").click();
  await expect.poll(reader.text(".check-status")).toBe("No errors");
  await reader.field("Program").press("Control+Enter");
  await expect.poll(reader.text(".transcript")).toBe("42\n");
});

test("a crash of the workers is told, costs no text, and the next try works", async () => {
  const reader = await newWindow();
  const { page } = reader;
  await reader.open({ source: ENDLESS_LOOP });
  await reader.append("-- precious");
  await reader.run("Running");
  for (const worker of page.workers()) {
    await worker
      .evaluate(() => void setTimeout(() => reportError(new Error("simulated crash"))))
      .catch(() => {});
  }
  await expect.poll(reader.text('[role="alert"]')).toMatch(/(stopped unexpectedly.*){2}/s);
  expect(await reader.source()).toBe(`${ENDLESS_LOOP}-- precious`);

  await reader.button("Try again").last().click();
  await expect.poll(reader.text(".run-status")).toMatch(/Running…[\d,]+ steps/);
  await expect.poll(reader.text(".check-status")).toBe("No errors");
});

test("a full storage is told, and the draft can still be reached and downloaded", async () => {
  const reader = await newWindow();
  await reader.open({ source: "-- a" });
  await reader.page.evaluate(() => {
    for (let size = 1 << 23, key = 0; size >= 1; key++) {
      try {
        localStorage.setItem(`${key}`, "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await reader.append("nother");
  await expect.poll(reader.text(".messages")).toContain("storage is full or turned off");
  await reader.field("Examples").selectOption("choice");
  await reader.button("Back to my draft").click();
  expect((await reader.download("Download the file")).text).toBe("-- another");
});

test("the page works where storage is forbidden", async () => {
  const reader = await newWindow();
  await reader.page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Forbidden", "SecurityError");
      },
    }),
  );
  await reader.open("#example=message");
  await reader.run();
  expect(await reader.text(".transcript")()).toBe("42\n");
});
