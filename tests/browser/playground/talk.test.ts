import { expect, test } from "vitest";
import type { Driver } from "./driver";
import { windows } from "./fixture";

const newWindow = windows();
const SOURCE = `data Tree = Tip | Fork Tree Int Tree
type Wire = +{Leaf: Skip, Node: Wire; !Int; Wire}
get : forall k:SL . dualof Wire; k -> (Tree, k)
get c = match c with {
  Leaf c -> (Tip, c),
  Node c ->
    let (l, c) = get [?Int; dualof Wire; k] c in
    let (n, c) = receive c in
    let (r, c) = get [k] c in (Fork l n r, c)
}
spin : Int -> Int
spin n = spin n
`;
const stackOf = (reader: Driver) => reader.text(".talk-stack li");

test("a tree is sent by hand, shared as a link and written as a client", async () => {
  const reader = await newWindow();
  const { page } = reader;
  await reader.open({ source: SOURCE });
  await reader.button("Talk").click();
  await reader.button("Node").click();
  await expect.poll(stackOf(reader)).toBe("Wire\n!Int\nWire");
  await reader.button("Node").click();
  await expect.poll(stackOf(reader)).toBe("Wire\n!Int\nWire\n!Int\nWire");
  await reader.button("Undo").click();
  await expect.poll(stackOf(reader)).toBe("Wire\n!Int\nWire");
  await reader.button("Leaf").click();
  await expect.poll(reader.text(".station.here")).toBe("!Int");
  await page.locator(".monaco-editor .mark-event").waitFor();

  // The keyboard follows the protocol.
  await page.keyboard.type("True");
  await expect.poll(reader.text(".talk-refusal")).toContain("Bool");
  await reader.field("A value of type Int").fill("6 * 7");
  await page.keyboard.press("Enter");
  await expect.poll(stackOf(reader)).toBe("Wire");
  await expect.poll(reader.text(".talk-moves :focus")).toBe("Leaf");
  await page.keyboard.press("Enter");
  await expect.poll(reader.text(".talk-log")).toContain("It returns Fork Tip 42 Tip : Tree");
  await expect.poll(reader.text(".chart")).toContain("?42");

  await reader.button("Share").click();
  await expect.poll(() => reader.field("Link text").inputValue()).toContain("#v1.");
  const other = await newWindow();
  await other.page.goto(await reader.field("Link text").inputValue());
  await expect.poll(other.text(".talk-log")).toContain("Fork Tip 42 Tip");
  await other.ready();
  await other.button("Write this as a client").click();
  await other.button("Add it to the program").click();
  expect(await other.source()).toContain("send (6 * 7) c1");
  await expect.poll(() => other.button("Talk").count()).toBe(2);
  expect(await other.text(".check-status")()).toBe("No errors");
});

test("on a phone, a loop is reported, stopped and undone", async () => {
  const reader = await newWindow({ viewport: { width: 375, height: 700 }, hasTouch: true, isMobile: true });
  await reader.visit({ source: SOURCE });
  await reader.page.locator(".talk-offer").tap();
  await reader.button("Node").tap();
  await expect.poll(stackOf(reader)).toBe("Wire\n!Int\nWire");
  await reader.button("Leaf").tap();
  await reader.field("A value of type Int").fill("spin 1");
  await reader.button("Send").tap();
  await reader.button("Stop it").tap();
  await expect.poll(reader.text(".run-state")).toBe("Stopped");
  await reader.button("Undo").tap();
  await reader.field("A value of type Int").waitFor();
  expect(await reader.page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});

test("an expression is tried with the program's names, and comes back from the history", async () => {
  const reader = await newWindow();
  await reader.open({ source: SOURCE });
  await reader.pane("Output");
  const line = reader.field("Try an expression");
  for (const [text, answer] of [
    ["Fork Tip (1 + 2) Tip", "Fork Tip 3 Tip : Tree"],
    ['"<b>x</b>"', '"<b>x</b>" : String'],
    ["1 + nope", "nope is in scope"],
    ["spin 0", "Running"],
  ] as const) {
    await line.fill(text);
    await line.press("Enter");
    await expect.poll(reader.text(".trials li:last-child")).toContain(answer);
  }
  await reader.button("Stop").click();
  expect(await reader.text(".trials li:last-child")()).toContain("Stopped");
  for (const key of ["ArrowUp", "ArrowUp", "ArrowUp", "ArrowDown"]) await line.press(key);
  expect(await line.inputValue()).toBe("1 + nope");
});
