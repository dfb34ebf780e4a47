/**
 * The main paths of the playground and of snippets, in Firefox. Puppeteer drives it, because Playwright
 * needs a build of its own.
 */
import puppeteer, { type Page } from "puppeteer-core";
import { afterAll, afterEach, describe, expect, test } from "vitest";
import { encodeLink } from "../../web/share/link";
import { findCharacter, type Point } from "./characters";
import { findBrowser, serve } from "./harness";
import { ANSWER, snippet } from "./host-page";
import { ENDLESS_LOOP } from "./playground/programs";

let notes = "";
const [browser, site] = await Promise.all([
  puppeteer.launch({
    browser: "firefox",
    executablePath: findBrowser("FIREFOX", ["firefox-esr", "firefox"]),
    timeout: 90_000,
    // Without a screen Firefox may report no pointer at all; this says that it has a mouse.
    extraPrefsFirefox: { "ui.primaryPointerCapabilities": 6, "ui.allPointerCapabilities": 6 },
  }),
  serve({
    intercept: ({ url }, response) =>
      url === "/notes.html" && Boolean(response.writeHead(200, { "Content-Type": "text/html" }).end(notes)),
  }),
]);
const pages: Page[] = [];
const errors: string[] = [];

afterEach(async () => {
  await Promise.all(pages.splice(0).map((page) => page.browserContext().close()));
  expect(errors.splice(0)).toEqual([]);
});
afterAll(() => Promise.all([browser.close(), site.close()]));

/** Opens a window with an empty profile. */
async function visit(url: string): Promise<Page> {
  const page = await (await browser.createBrowserContext()).newPage();
  pages.push(page);
  page.on("pageerror", (error) => void errors.push(String(error)));
  await page.setViewport({ width: 1280, height: 900 });
  await page.goto(url);
  return page;
}

async function openProgram(source: string): Promise<Page> {
  const page = await visit(site.url + (await encodeLink({ source })));
  await locate(page, "main");
  return page;
}

async function locate(page: Page, text: string): Promise<Point> {
  return (await (await page.waitForFunction(findCharacter, {}, text)).jsonValue()) as Point;
}

const press = (page: Page, name: string) => page.locator(`body >>> button::-p-text(${name})`).click();

/** For `expect.poll`. */
const textOf = (page: Page, selector: string) => () =>
  page.$$eval(`pierce/${selector}`, (all) =>
    all
      .map((each) => each.textContent)
      .join("\n")
      .replaceAll("\u00a0", " ")
      .trim(),
  );

describe("the playground", () => {
  test("reports an error, runs the mended program, and keeps it over a reload", async () => {
    const page = await openProgram("main : Int\nmain = 6 * True");
    await expect.poll(textOf(page, ".diagnostic-message")).toContain("Bool");
    const { x, y } = await locate(page, "rue");
    await page.mouse.click(x, y, { count: 2 });
    await page.keyboard.type("7");
    await press(page, "Run");
    await expect.poll(textOf(page, ".transcript")).toBe("42");
    await page.reload();
    await expect.poll(textOf(page, ".view-line")).toContain("main = 6 * 7");
  });

  test("stops an endless loop", async () => {
    const page = await openProgram(ENDLESS_LOOP);
    await press(page, "Run");
    await expect.poll(textOf(page, ".run-state")).toContain("Running");
    await press(page, "Stop");
    await expect.poll(textOf(page, ".run-state")).toBe("Stopped");
  });

  test("draws a trace, and shares a link that opens at the selected event", async () => {
    const sending = '[role="option"][aria-label*="sends 21"]';
    const writer = await openProgram(ANSWER);
    await press(writer, "Run");
    await expect.poll(textOf(writer, ".run-state")).toBe("Finished");
    await press(writer, "Trace");
    await writer.locator(sending).click();
    await writer.waitForSelector(".mark-event");
    await writer.locator("button.share").click();
    await writer.waitForSelector("dialog textarea");
    const link = () => writer.$eval("dialog textarea", ({ value }) => value);
    const plain = await link();
    await writer.locator("dialog input[type=checkbox]").click();
    await expect.poll(link).not.toBe(plain);

    const reader = await visit(await link());
    await expect
      .poll(() => reader.$$eval(sending, (all) => all.map((row) => row.ariaSelected)))
      .toEqual(["true"]);
  });

  test("runs FreeST 5, and lets the reader play a client", async () => {
    const page = await openProgram(`type Menu a = &{Peek: !a ; Menu a, Leave: Wait}
serve : Menu Float -> ()
serve (&Peek c) = c |> send 2.5e-3 |> serve
serve (&Leave Wait) = putStrLn "bye"
main = forkWith serve |> select Leave |> close
_ = print (map succ [1, 2])`);
    await press(page, "Run");
    await expect.poll(textOf(page, ".transcript")).toContain("[2,3]");
    await press(page, "Talk");
    await press(page, "Peek");
    await expect.poll(textOf(page, ".talk-log")).toContain("2.5e-3");
  });

  test("runs the deepest nesting that is promised, and refuses far deeper", async () => {
    const nested = (depth: number) => `main : Int\nmain = ${"(1 + abs ".repeat(depth)}0${")".repeat(depth)}`;
    const page = await openProgram(nested(500));
    await press(page, "Run");
    await expect.poll(textOf(page, ".transcript")).toBe("500");
    await expect.poll(textOf(await openProgram(nested(5000)), ".diagnostic-message")).toMatch(/nested/);
  });
});

test.each(["none", "scale(1.3)"])(
  "a snippet is edited where it is clicked, under the transform %s",
  async (transform) => {
    notes = `<!doctype html><script type="module" src="embed.js"></script>
    <div style="width: 600px; transform-origin: 0 0; transform: ${transform}">${snippet(ANSWER.replace("21", "1234567"))}</div>`;
    const page = await visit(`${site.url}notes.html`);
    await press(page, "Edit");
    const { x, y } = await locate(page, "67");
    await page.mouse.click(x, y);
    await page.keyboard.type("0");
    await press(page, "Run");
    await expect.poll(textOf(page, ".transcript")).toBe(String(2 * 12345067));
  },
);
