/** Prints the playground's figures as a Markdown table, and fails if one misses its goal. */
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { launchBrowser, serve, siteFolder } from "../harness";
import { Driver } from "../playground/driver";
import { ENDLESS_LOOP, ENDLESS_OUTPUT, pingPong } from "../playground/programs";

const [browser, server] = await Promise.all([launchBrowser(), serve()]);

function report(what: string, value: number, unit: string, goal?: number): void {
  const missed = goal !== undefined && !(value <= goal);
  if (missed) process.exitCode = 1;
  const measured = `${value.toFixed(value < 100 ? 1 : 0)} ${unit}${missed ? " (missed)" : ""}`;
  console.log(`| ${what} | ${goal === undefined ? "" : `${goal} ${unit}`} | ${measured} |`);
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

async function inNewWindow(measure: (reader: Driver) => Promise<void>): Promise<void> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await measure(new Driver(page, server.url));
  await page.close();
}

async function sizes(reader: Driver): Promise<void> {
  await reader.open();
  await reader.run();
  await reader.page.waitForLoadState("networkidle");
  const kilobytes = (paths: string[]) =>
    paths.reduce((sum, path) => sum + gzipSync(readFileSync(join(siteFolder, path))).length / 1000, 0);
  const paths = [...new Set(server.requests)].map((path) => (path === "/" ? "index.html" : path));
  report("Wasm module, gzipped", kilobytes(paths.filter((path) => path.endsWith(".wasm"))), "KB", 500);
  report("Whole first load, gzipped", kilobytes(paths), "KB", 1400);
}

async function firstText(reader: Driver): Promise<void> {
  // Neither request is ever answered.
  await reader.page.route(/\.wasm$|\/mount-.*\.js$/, () => {});
  await reader.visit();
  await reader.page.locator(".plain-editor pre", { hasText: "type Order" }).waitFor();
  const painted = await reader.page.waitForFunction(
    () => performance.getEntriesByName("first-contentful-paint")[0]?.startTime,
  );
  report("First example painted, Monaco and Wasm withheld", (await painted.jsonValue()) ?? Number.NaN, "ms");
}

/** Examples over and over, with their own names numbered, to 500 lines. */
function longProgram(examples: string[], names: RegExp): string {
  const text = examples.map((name) => readFileSync(`web/examples/${name}.fst`, "utf8")).join("");
  let source = "";
  for (let copy = 0; source.split("\n").length < 500; copy++)
    source += text.replace(/^--.*\n/gm, "").replace(names, `$1${copy}`);
  return source;
}

const LONG_PROGRAMS = {
  "FreeST 2": longProgram(["tree"], /\b(Tree|Tip|Fork|Wire|put|get|main)\b/g),
  // These write no type arguments.
  "FreeST 5": longProgram(
    ["operators", "patterns"],
    /\b(Many|Table|Haggle|(?:put|get)Rows?|writer|seller|bid|buyer)\b/g,
  ),
};

async function checking(reader: Driver, dialect: string, source: string): Promise<void> {
  await reader.open({ source });
  const latest = () =>
    reader.page.evaluate(() => performance.getEntriesByName("parley:check")[0]?.duration ?? Number.NaN);
  report(`Checking 500 lines of ${dialect}, the first time`, await latest(), "ms");
  await reader.append("-- ");
  const times: number[] = [];
  for (let edit = 0; edit < 30; edit++) {
    await reader.page.evaluate(() => performance.clearMeasures());
    await reader.page.keyboard.type("x");
    await reader.page.waitForFunction(() => performance.getEntriesByName("parley:check").length > 0);
    times.push(await latest());
  }
  if ((await reader.text(".check-status")()) !== "No errors") throw new Error("The long program must check.");
  report(`Checking 500 lines of ${dialect}, median of 30 edits`, median(times), "ms", 16);
}

/** From the press of the button until the frame that says so has been drawn. */
async function stopping(reader: Driver, what: string, source: string): Promise<void> {
  const { page } = reader;
  await reader.open({ source });
  const times: number[] = [];
  for (let attempt = 1; attempt <= 10; attempt++) {
    await reader.run("Running");
    await page.waitForTimeout(50 * attempt);
    const watch = await reader.button("Stop").evaluateHandle((button) => ({
      time: new Promise<number>((resolve) => {
        button.addEventListener("click", ({ timeStamp }) => {
          const look = () =>
            document.querySelector(".run-state")?.textContent === "Stopped"
              ? setTimeout(() => resolve(performance.now() - timeStamp))
              : requestAnimationFrame(look);
          requestAnimationFrame(look);
        });
      }),
    }));
    await reader.button("Stop").click();
    times.push(await watch.evaluate(({ time }) => time));
  }
  report(`Stop ${what}, slowest of 10`, Math.max(...times), "ms", 100);
}

async function longTrace(reader: Driver): Promise<void> {
  await reader.open({ source: pingPong(25_000) });
  await reader.run();
  await reader.pane("Trace");
  await reader.page.getByText("100,000 events", { exact: true }).waitFor();
  for (const motion of ["scrolling", "jumping", "stepping"]) {
    const longest = await reader.page.locator(".chart").evaluate(async (chart, kind) => {
      const nextFrame = () =>
        new Promise<number>((resolve) => requestAnimationFrame(() => resolve(performance.now())));
      let last = await nextFrame();
      let most = 0;
      for (let frame = 1; frame <= 300; frame++) {
        if (kind === "scrolling") chart.scrollTop += 120;
        else if (kind === "jumping") chart.scrollTop = (chart.scrollHeight * frame) / 300;
        else chart.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowDown" }));
        const now = await nextFrame();
        most = Math.max(most, now - last);
        last = now;
      }
      return most;
    }, motion);
    report(`100,000 events, ${motion}: longest of 300 frames`, longest, "ms", 50);
  }
}

try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
  console.log("| what | goal | measured |\n| --- | --- | --- |");
  await inNewWindow(sizes);
  await inNewWindow(firstText);
  for (const [dialect, source] of Object.entries(LONG_PROGRAMS))
    await inNewWindow((reader) => checking(reader, dialect, source));
  await inNewWindow((reader) => stopping(reader, "in an endless loop", ENDLESS_LOOP));
  await inNewWindow((reader) => stopping(reader, "under endless output", ENDLESS_OUTPUT));
  await inNewWindow(longTrace);
} finally {
  await Promise.all([browser.close(), server.close()]);
}
