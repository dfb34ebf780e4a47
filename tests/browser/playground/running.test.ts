import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { windows } from "./fixture";
import { ENDLESS_LOOP, ENDLESS_OUTPUT } from "./programs";

const newWindow = windows();

test("a loop can be stopped, and checking stays live while it runs", async () => {
  const reader = await newWindow();
  await reader.open({ source: ENDLESS_LOOP });
  await reader.run("Running");
  await reader.append("oops : Int");
  await expect.poll(reader.text(".check-status")).toBe("1 error");
  expect(await reader.text(".run-state")()).toBe("Running…");
  await reader.button("Stop").click();
  expect(await reader.text(".run-state")()).toBe("Stopped");

  await reader.page.keyboard.press("Control+Enter");
  await expect.poll(reader.text(".output-body")).toContain("did not start, because it has 1 error");
});

test("endless output streams, is capped and says so", async () => {
  const reader = await newWindow();
  await reader.open({ source: ENDLESS_OUTPUT });
  await reader.run("Running");
  await reader.page.locator(".transcript .omission").waitFor();
  await reader.button("Stop").click();
  const text = await reader.text(".transcript")();
  expect(text.slice(0, 6)).toBe("0\n1\n2\n");
  expect(text.length).toBeLessThan(2 ** 20 + 2000);
});

test("printed markup stays text", async () => {
  const markup = "<script>alert(1)</script><img src=x>";
  const reader = await newWindow();
  await reader.open({ source: `main : String\nmain = "${markup}"` });
  await reader.run();
  expect(await reader.text(".transcript")()).toBe(`${markup}\n`);
  expect(await reader.page.locator("main script, main img").count()).toBe(0);
});

test("the channel mode, the seed and the dialect reach the engine", async () => {
  const reader = await newWindow();
  await reader.open("#example=synchronous");
  await reader.run();
  await reader.page.getByLabel("Channels").selectOption("Synchronous");
  await reader.field("Seed").fill("12");
  await reader.run("Deadlock");
  expect(await reader.text(".run-status")()).toContain("synchronous · seed 12");

  await reader.field("Seed").fill("-1");
  expect(await reader.field("Seed").getAttribute("aria-invalid")).toBe("true");
  await reader.field("Dialect").selectOption("FreeST 3");
  await expect.poll(reader.text(".problems")).toContain("FreeST 2");
});

test("a program asks for input, and the library's traffic is hidden unless asked for", async () => {
  const reader = await newWindow();
  await reader.open("#example=input");
  await reader.run("Waiting for input");
  await reader.field("Input").fill("Zoë 🌳");
  await reader.page.keyboard.press("Enter");
  await expect.poll(reader.text(".transcript")).toBe("What is your name?\nZoë 🌳\nHello, Zoë 🌳!\n");

  await reader.page.getByText("Input given in advance").click();
  await reader.field("Input given in advance").fill("Bo\n");
  await reader.run();
  await reader.pane("Trace");
  await expect.poll(reader.text(".chart")).toContain('!"Bo"');

  await reader.visit({ source: 'main : ()\nmain = hPutStrLn_ "hi" stdout', step: 0 });
  await expect.poll(reader.text(".chart")).toContain("print hi");
  expect(await reader.text(".chart")()).not.toContain("PutStrLn");
  await reader.field("Library").check();
  await expect.poll(reader.text(".chart")).toContain("PutStrLn");
});

test("Find a deadlock replays what it finds, and proves the mended program", async () => {
  const reader = await newWindow();
  await reader.open("#example=philosophers");
  await reader.button("Find a deadlock").click();
  await expect.poll(reader.text(".run-state")).toBe("Deadlock");
  const seed = await reader.field("Seed").inputValue();
  expect(await reader.text(".output-body")()).toContain(`Seed ${seed} replays it`);
  await reader.run("Deadlock");

  const source = (await reader.source()).replace("c a fed", "a c fed");
  await reader.open({ source });
  await reader.button("Find a deadlock").click();
  await expect.poll(reader.text(".output-body")).toMatch(/Proved: .* buffered channels and any input/);
  await reader.append("-- changed");
  await expect.poll(reader.text(".output-body")).toContain("changed since the proof");
});

test("a schedule that no seed finds replays from a link, until the program changes", async () => {
  const reader = await newWindow();
  const source = readFileSync("tests/bench/probes/races.fst", "utf8");
  await reader.open({ source });
  await reader.button("Find a deadlock").click();
  await expect.poll(reader.text(".run-state")).toBe("Deadlock");
  const schedule = await reader.text(".schedule")();

  await reader.open({ source, schedule });
  await reader.run("Deadlock");
  await reader.pane("Trace");
  await expect.poll(reader.text(".chart")).toContain("!1");

  await reader.open({ source: source.replace("matches 30", "matches 20"), schedule });
  await reader.pane("Output");
  await reader.run("The schedule does not fit");
  await reader.button("Run without it").click();
  await expect.poll(reader.text(".run-state")).toBe("Finished");
});

test("a search without end shows its progress and can be stopped", async () => {
  const reader = await newWindow();
  await reader.open({ source: readFileSync("tests/bench/probes/counter.fst", "utf8") });
  await reader.button("Find a deadlock").click();
  await expect.poll(reader.text(".search-progress")).toMatch(/[1-9]\d* schedules?/);
  await reader.button("Stop").click();
  expect(await reader.text(".output-body")()).toContain("No proof: the search was stopped");
});

test("limits hold in a worker: each input works or is refused by name", async () => {
  const reader = await newWindow();
  await reader.open();
  const main = (body: string) => `main : Int\nmain = ${body}\n`;
  const nested = (depth: number) => main(`${"(1 + ".repeat(depth)}0${")".repeat(depth)}`);
  const cases: [string, string, RegExp][] = [
    [nested(500), "Finished", /^500$/m],
    [nested(5000), "Not started", /512/],
    [
      `f : ${"(!Int; ".repeat(500)}Skip${")".repeat(500)} -> Int\nf c = f c\n${main("3")}`,
      "Finished",
      /^3$/m,
    ],
    [main(`let x = 0 in\n${"  let x = x + 1 in\n".repeat(100_000)}  x`), "Finished", /^100000$/m],
    [`down : Int -> Int\ndown n = 1 + down n\n${main("down 0")}`, "Reached a limit", /limit/],
    [`bomb : Int -> Int\nbomb n = fork (bomb n); bomb n\n${main("bomb 0")}`, "Reached a limit", /limit/],
    [`import Mine\n${main("0")}`, "Not started", /Mine/],
  ];
  for (const [index, [source, state, output]] of cases.entries()) {
    await reader.openFile(`${index}.fst`, Buffer.from(source));
    await expect.poll(() => reader.page.title()).toBe(`${index}.fst · Parley`);
    await reader.run(state);
    expect(await reader.text(".output-body")(), `case ${index}`).toMatch(output);
  }
});
