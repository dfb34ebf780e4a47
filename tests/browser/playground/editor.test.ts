import type { Locator } from "playwright-core";
import { expect, test } from "vitest";
import { windows } from "./fixture";

const newWindow = windows();

const PROGRAM = `type Menu = +{Tea: !Int, Cake: Skip}

order : Menu -> Skip
order c = {- ∀ λ 🌳 -} send 2 (select Tea c)

main : Int
main = 1
`;

test("the editor colours, hovers, goes to a definition and shows hints", async () => {
  const reader = await newWindow();
  const { page } = reader;
  await reader.open({ source: PROGRAM });
  const colourOf = (text: string) =>
    page
      .locator(".view-line span span", { hasText: text })
      .first()
      .evaluate((span) => getComputedStyle(span).color);
  expect(new Set([await colourOf("type"), await colourOf("Menu"), await colourOf("send")]).size).toBe(3);

  const { x, y } = await reader.locate("c)");
  await page.mouse.move(x, y, { steps: 3 });
  await expect.poll(reader.text(".monaco-hover")).toMatch(/c : Menu.*Kind SL: linear/s);

  await reader.putCursor("Menu -> Skip");
  await page.keyboard.press("F12");
  await expect.poll(reader.text(".active-line-number")).toBe("1");

  await reader.field("Protocol hints").check();
  await expect.poll(reader.text(".view-line")).toContain("c)▸ Skip");
});

test("an error shows as it is typed, in its place after an emoji, and has a quick fix", async () => {
  const reader = await newWindow();
  const { page } = reader;
  await reader.open({ source: PROGRAM });
  await reader.putCursor(" c)");
  await page.keyboard.insertText("a");
  await expect.poll(reader.text(".check-status")).toBe("1 error");
  await expect.poll(reader.text(".problems")).toContain("Teaa");
  const squiggle = await page.locator(".squiggly-error").boundingBox();
  expect(Math.abs((squiggle?.x ?? 0) - (await reader.locate("Teaa")).x)).toBeLessThan(4);

  await page.keyboard.press("Control+.");
  await page.locator(".action-widget", { hasText: "Tea" }).waitFor();
  await page.keyboard.press("Enter");
  await expect.poll(reader.text(".check-status")).toBe("No errors");

  await page.keyboard.press("Control+z");
  await reader.button(/^Explain/).click();
  await expect.poll(reader.text(".explanation")).toContain("Mended");
  await page.locator(".problems .fix").click();
  await expect.poll(reader.text(".check-status")).toBe("No errors");
  expect(await reader.source()).toBe(PROGRAM);
});

test("an error links to its explanation, from the hover and from the list", async () => {
  const reader = await newWindow();
  const { page } = reader;
  await reader.open({ source: "main : Int\nmain = missing" });
  const follow = async (link: Locator) => {
    const [manual] = await Promise.all([page.context().waitForEvent("page"), link.click()]);
    expect(await manual.locator("h2:target").innerText()).toBe("unknown-name");
    await manual.close();
  };
  const { x, y } = await reader.locate("ssing");
  await page.mouse.move(x, y, { steps: 3 });
  await follow(page.locator(".monaco-hover a", { hasText: "unknown-name" }));
  await reader.button(/^Explain/).click();
  await follow(page.getByRole("link", { name: "Open this in the manual" }));
});

test.each([2, 5] as const)("hover on a library name of FreeST %i says what it does", async (dialect) => {
  const reader = await newWindow();
  await reader.open({ source: "two : Int\ntwo = gcd 4 6", dialect });
  const { x, y } = await reader.locate("cd 4");
  await reader.page.mouse.move(x, y, { steps: 3 });
  await expect.poll(reader.text(".monaco-hover")).toContain("The greatest common divisor.");
});

test("after select, completion offers exactly the channel's labels", async () => {
  const reader = await newWindow();
  await reader.open({ source: `${PROGRAM}\nagain : Menu -> Skip\nagain c = c &` });
  await reader.append(" select");
  await reader.page.keyboard.type(" ");
  await expect.poll(reader.text(".suggest-widget .label-name")).toBe("Tea\nCake");
});

test("Open reads files as people save them, and Save gives the text back", async () => {
  const reader = await newWindow();
  await reader.open();
  await reader.openFile("menu.fst", Buffer.from(`\uFEFF${PROGRAM.replaceAll("\n", "\r\n")}`, "utf16le"));
  await expect.poll(reader.text(".view-line")).toContain("type Menu");
  expect(await reader.download("Save")).toEqual({ name: "menu.fst", text: PROGRAM });

  await reader.openFile("old.fst", Buffer.from('main : String\rmain = "caf\xe9"', "latin1"));
  await expect.poll(reader.text(".messages")).toContain("Windows-1252");
  await reader.run();
  await expect.poll(reader.text(".transcript")).toBe("café\n");

  const dataTransfer = await reader.page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([" ".repeat(17 << 20)], "huge.fst"));
    return transfer;
  });
  await reader.page.dispatchEvent("main", "drop", { dataTransfer });
  await expect.poll(reader.text(".messages")).toContain("limit of 16 MiB");
  expect(await reader.source()).toContain("café");
});

test("the Types pane follows the cursor, draws and walks a protocol, and compares types", async () => {
  const reader = await newWindow();
  const { page } = reader;
  await reader.open("#example=tree");
  await expect.poll(reader.text('[aria-label="Declarations"]')).toMatch(/type Wire = \+\{Leaf.*main : Tree/s);
  await expect.poll(reader.text(".railroad text")).toBe("+Leaf\n+Node\nWire\n!Int\nWire");

  await reader.button("+Node").click();
  await expect.poll(reader.text(".stack li")).toBe("Wire\n!Int\nWire");
  await reader.button("+Leaf").click();
  await reader.button("!Int").click();
  await reader.button("+Leaf").click();
  await expect.poll(reader.text(".offers")).toBe("The protocol has ended.");
  await reader.button("Undo the last action").click();
  await expect.poll(reader.text(".stack li")).toBe("Wire");

  await reader.button(/Its dual/).click();
  await expect.poll(reader.text(".offers button")).toBe("&Leaf\n&Node");

  await reader.putCursor("c in");
  await expect.poll(reader.text('[aria-label="Linear variables"]')).toMatch(/c : .*dualof Wire/);

  await reader.field("First type").fill("Wire; Skip");
  await reader.field("Second type").fill("+{Leaf: Skip, Node: Wire; !Int; Wire}");
  await expect.poll(reader.text(".compare")).toContain("Equivalent.");
  await reader.field("Second type").fill("+{Leaf: Skip, Node: Wire; !Bool; Wire}");
  await expect
    .poll(reader.text('[aria-label="Distinguishing trace"] li'))
    .toMatch(/^\+Node\n\+Leaf\n!(Int|Bool)$/);
  await reader.field("Second type").fill("Wyre");
  await expect.poll(reader.text(".compare")).toMatch(/Second type: .*Wyre/);
  expect(await page.title()).toBe("A tree on one channel · Parley");
});

test.each(["in a link", "pasted"])("a byte-order mark %s does not shift a fix", async (way) => {
  const reader = await newWindow();
  const source = "\uFEFFmain : Itn\nmain = 1";
  await reader.open(`#src=${way === "pasted" ? "" : encodeURIComponent(source)}`);
  if (way === "pasted") await reader.append(source);
  await reader.page.locator(".problems .fix").click();
  await expect.poll(reader.text(".check-status")).toBe("No errors");
  expect(await reader.source()).toMatch(/^\uFEFF?main : Int\n/);
});
