import { expect, test } from "vitest";
import { decodeLink } from "../../../web/share/link";
import type { Driver } from "./driver";
import { windows } from "./fixture";

const newWindow = windows();

/** Types key by key, so that each line break is a press of Enter. */
const type = (reader: Driver, text: string) => reader.page.keyboard.type(text);

test("Enter follows the layout, in the full editor and on a touch screen", async () => {
  const typed = "_ =\nlet a = 1\nb = case a of\n1 -> 2\n_ -> 3 in print b";
  const laidOut = "_ =\n  let a = 1\n      b = case a of\n        1 -> 2\n        _ -> 3 in print b";
  for (const hasTouch of [false, true]) {
    const reader = await newWindow({ hasTouch, isMobile: hasTouch });
    await reader.visit({ source: "", dialect: 5 });
    await reader.page.locator(hasTouch ? ".plain-editor textarea" : ".monaco-host:not(.waiting)").click();
    await type(reader, typed);
    expect(await reader.source()).toBe(laidOut);
  }
});

test("Enter splits a line, can be undone, and long strings and comments have their keys", async () => {
  const reader = await newWindow();
  const { keyboard } = reader.page;
  const source = "_ = let a = 1 b = 2 in a";
  await reader.open({ source, dialect: 5 });
  await reader.putCursor(" b =");
  await keyboard.press("Enter");
  await expect.poll(reader.text(".view-line")).toBe("_ = let a = 1\n        b = 2 in a");
  await keyboard.press("Control+z");
  await keyboard.press("Control+/");
  await reader.append("\ns = ");
  await type(reader, '"""\ntext\n"""');
  expect(await reader.source()).toBe(`-- ${source}\ns = """\ntext\n"""`);
});

test("the dialect is detected, runs, and goes into a link, a draft and a new program", async () => {
  const reader = await newWindow();
  const chosen = reader.text('[aria-label="Dialect"] option:checked');
  await reader.open({ source: "_ = putStrLn (getLine () ++ show [1, 2])", stdin: "A list: \n" });
  await expect.poll(chosen).toBe("Detected: FreeST 5");
  await reader.run();
  await expect.poll(reader.text(".transcript")).toBe("A list: [1,2]\n");

  await reader.field("Dialect").selectOption("5");
  await reader.button("Share").click();
  const link = new URL(await reader.field("Link text").inputValue());
  expect(await decodeLink(link.hash)).toMatchObject({ shared: { dialect: 5 } });
  await reader.page.keyboard.press("Escape");

  await reader.button("New").click();
  await reader.page.reload();
  await reader.ready();
  expect(await chosen()).toBe("FreeST 5");
  await reader.run();
  await expect.poll(reader.text(".transcript")).toBe("0\n");
});

test("hover, go to definition, hints and completion know FreeST 5", async () => {
  const reader = await newWindow();
  const { page } = reader;
  await reader.open("#example=patterns");
  const { x, y } = await reader.locate("nswer ; c");
  await page.mouse.move(x, y, { steps: 3 });
  await expect.poll(reader.text(".monaco-hover")).toMatch(/answer : String.*Kind \*T/s);

  // The hover lies over the next place.
  await page.mouse.move(0, 0);
  await page.locator(".monaco-hover:visible").waitFor({ state: "hidden" });
  await reader.putCursor("id 50");
  await page.keyboard.press("F12");
  await expect.poll(reader.text(".active-line-number")).toBe("15");

  await reader.field("Protocol hints").check();
  await expect.poll(reader.text(".view-line")).toContain("send 70▸ Close");

  await reader.append("\nagain : Haggle -> ()\nagain c = c |> select");
  await type(reader, " ");
  await expect.poll(reader.text(".suggest-widget .label-name")).toBe("Bid\nPay");
  await page.keyboard.press("Enter");
  expect(await reader.source()).toMatch(/select Bid$/);
});

test("a type that is sent is an event of the trace", async () => {
  const reader = await newWindow();
  await reader.open("#example=parcel");
  const trace = await reader.pane("Trace");
  await trace.getByRole("option", { name: /sends .*Bool/ }).click();
  await expect.poll(() => trace.innerText()).toMatch(/!Bool ?; .*Close/);
});
