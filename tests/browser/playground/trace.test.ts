import { expect, test } from "vitest";
import { windows } from "./fixture";
import { pingPong } from "./programs";

const newWindow = windows();

test("the opening example's trace is one click away, and is linked both ways with the source", async () => {
  const reader = await newWindow();
  const { page } = reader;
  await reader.open("#example=tree");
  await reader.pane("Trace");
  await expect.poll(reader.text(".chart-head > span")).toBe("main\nput");
  expect(await page.locator(".message").count()).toBe(7);

  await page.getByRole("option", { name: "put sends 1 on c1" }).click();
  await expect
    .poll(reader.text(".event-details"))
    .toMatch(/put sends 1 on c1 line 15.*Received by main.*line 24.*Wire; ?!Int; ?Wire/s);
  await page.locator(".mark-event").waitFor();
  await page.locator(".mark-partner").waitFor();
  await page.keyboard.press("Enter");
  await expect.poll(reader.text(".event-details")).toContain("main receives 1 on c1");

  await reader.putCursor("select Leaf");
  await reader.button("3 events from line 13").click();
  await expect.poll(reader.text(".event-details")).toContain("put selects Leaf on c1");

  await reader.button("First event").click();
  await expect.poll(reader.text(".event-details")).toContain("main creates channel c1");
  await reader.button("Step forward").click();
  await expect.poll(reader.text(".event-details")).toContain("main forks put");
  await reader.button("Step back").click();
  await reader.button("Play").click();
  await expect.poll(reader.text(".position")).toMatch(/^[3-9] of/);
  await reader.button("Pause").click();

  await reader.append("\n");
  await expect.poll(reader.text(".trace-pane")).toContain("before your last edit");
  await expect.poll(() => page.locator(".mark-event").count()).toBe(0);
});

test("a channel end is seen passing, and filters narrow the chart", async () => {
  const reader = await newWindow();
  await reader.open("#example=delegation");
  await reader.pane("Trace");
  await reader.page.getByRole("option", { name: "desk sends ⟨c2b⟩ on c1" }).waitFor();
  await reader.field("Filter by channel").selectOption("c1");
  await expect.poll(reader.text(".chart")).not.toContain("!12");
  await reader.field("Filter by channel").selectOption("All channels");
  await expect.poll(reader.text(".chart")).toContain("!12");
  await reader.field("Filter by process").selectOption("kitchen");
  await expect.poll(reader.text(".chart")).not.toContain("!5");
});

test("a deadlock is drawn, with its blocked processes and unreceived messages", async () => {
  const reader = await newWindow();
  const { page } = reader;
  await reader.open("#example=deadlock");
  await reader.pane("Trace");
  await page.getByRole("img", { name: /main waits for polite; polite waits for main/ }).waitFor();
  await page.getByRole("option", { name: "polite is blocked in receive on c1" }).waitFor();
  await expect.poll(() => page.locator(".mark-failure").count()).toBe(2);

  await reader.visit({
    source:
      "main : Int\nmain = let (w, r) = new !Int in let (v, q) = new !Int in send 1 w; let (n, _) = receive q in send n v; let (m, _) = receive r in m",
    step: 0,
  });
  await page.getByRole("option", { name: "main sends 1 on c1, not received" }).waitFor();
});

test("exports keep a program's text as text", async () => {
  const value = "</text><script>;#%%";
  const reader = await newWindow();
  const source = `main : String\nmain = let (w, r) = new !String in fork (send "${value}" w); let (s, _) = receive r in s`;
  await reader.open({ source, step: 0 });

  const svg = await reader.download("Export as SVG");
  const parsed = await reader.page.evaluate((text) => {
    const picture = new DOMParser().parseFromString(text, "image/svg+xml");
    return {
      faults: picture.querySelectorAll("parsererror, script").length,
      text: picture.documentElement.textContent,
    };
  }, svg.text);
  expect(parsed).toEqual({ faults: 0, text: expect.stringContaining("</text><script>") });
  expect(svg.text).not.toContain("var(");

  const mermaid = await reader.download("Export as Mermaid");
  expect(mermaid.text).toContain("p1->>p0: c1 !#34;#60;#47;text#62;#60;script#62;#59;#35;#37;#37;#34;");
  const json = JSON.parse((await reader.download("Export as JSON")).text);
  expect(json.events).toContainEqual(expect.objectContaining({ kind: "send", value: `"${value}"` }));
});

test("a long trace is capped, and only its visible rows are in the document", async () => {
  const reader = await newWindow();
  const { page } = reader;
  await reader.open({ source: pingPong(30_000) });
  await reader.run();
  await reader.pane("Trace");
  await expect.poll(reader.text(".omission")).toContain("first 100,000 events");
  await page.getByRole("listbox", { name: "Events" }).press("End");
  await expect.poll(reader.text(".position")).toBe("100,000 of 100,000");
  await reader.field("Position in the trace").fill("50000");
  await page.locator('[aria-selected="true"][aria-posinset="50000"]').waitFor();
  expect(await page.locator(".row").count()).toBeLessThan(60);

  const { text } = await reader.download("Export as Mermaid");
  expect(text.length).toBeLessThanOrEqual(50_000);
  expect(text.length).toBeGreaterThan(49_000);
  expect(text).toMatch(
    /^sequenceDiagram\n +participant p0 as main\n +participant p1 as hit\n.*cut here.*\n$/s,
  );
});
