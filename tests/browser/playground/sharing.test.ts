import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { encodeLink } from "../../../web/share/link";
import { Driver } from "./driver";
import { windows } from "./fixture";
import { ENDLESS_LOOP } from "./programs";

const newWindow = windows();

test("a link restores the program, its settings, its input and the selected event", async () => {
  const teacher = await newWindow({ permissions: ["clipboard-read", "clipboard-write"] });
  await teacher.open("#example=input");
  await teacher.append("-- ∀ λ 🌳");
  await teacher.field("Dialect").selectOption("FreeST 3");
  await teacher.page.getByLabel("Channels").selectOption("Synchronous");
  await teacher.field("Seed").fill("5");
  await teacher.run("Waiting for input");
  await teacher.field("Input").fill("Bo");
  await teacher.button("Send").click();
  await teacher.pane("Trace");
  await teacher.page.getByRole("option", { name: 'greeter receives "Bo"' }).click();
  const source = await teacher.source();

  await teacher.button("Share").click();
  const before = await teacher.field("Link text").inputValue();
  await teacher.page.getByLabel(/^Open at event/).check();
  await expect.poll(() => teacher.field("Link text").inputValue()).not.toBe(before);
  await teacher.button("Copy").click();
  const link = await teacher.page.evaluate(() => navigator.clipboard.readText());
  for (const [form, start] of [
    ["Iframe", `<iframe src="${teacher.site}embed.html#v1.`],
    ["Snippet", '<parley-snippet dialect="3" channels="sync" seed="5" stdin="Bo&#10;">'],
    ["Markdown", "```freest\n-- parley: dialect=3 channels=sync seed=5"],
  ] as const) {
    await teacher.page.getByRole("tab", { name: form }).click();
    expect(await teacher.field(`${form} text`).inputValue()).toContain(start);
  }

  const student = await newWindow();
  await student.open(new URL(link).hash);
  await expect.poll(student.text(".event-details")).toContain('greeter receives "Bo"');
  expect(await student.source()).toBe(source);
  expect(await student.field("Seed").inputValue()).toBe("5");
  expect(await student.field("Dialect").inputValue()).toBe("3");
  expect(await student.page.getByLabel("Channels").inputValue()).toBe("sync");
});

test("a link runs only to reach an event, and then within a budget", async () => {
  const reader = await newWindow();
  await reader.open({ source: ENDLESS_LOOP });
  await reader.pane("Trace");
  await reader.pane("Output");
  expect(await reader.text(".run-state")()).toBe("Ready");
  await reader.visit({ source: ENDLESS_LOOP, step: 3 });
  await expect.poll(reader.text(".messages")).toContain("event 4, which the run did not reach");
});

test("a long link comes with a warning and the file, and needs no clipboard", async () => {
  const noise = Array.from(
    { length: 80 },
    (_, line) => `-- ${createHash("sha256").update(`${line}`).digest("hex")}\n`,
  );
  const reader = await newWindow();
  await reader.page.addInitScript(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await reader.open({ source: noise.join("") });
  await reader.button("Share").click();
  await expect.poll(reader.text("dialog")).toContain("chat programs cut links");
  expect((await reader.download("Download the file")).text).toBe(noise.join(""));
  await reader.button("Copy").click();
  await expect.poll(reader.text("dialog")).toContain("The text is selected");
});

test("a draft survives a reload, links, examples and broken links; Back and Forward retrace them", async () => {
  const reader = await newWindow();
  const { page } = reader;
  const editor = reader.text(".view-line");
  await reader.open("#example=message");
  await reader.append("-- mine");
  await reader.append(" alone");
  await page.reload();
  await expect.poll(editor).toContain("-- mine alone");

  await reader.visit({ source: "-- theirs" });
  await expect.poll(editor).toBe("-- theirs");
  await reader.append(", edited");
  await page.goBack();
  await expect.poll(editor).toBe("-- theirs");
  await page.goBack();
  await expect.poll(editor).toContain("-- mine alone");
  await page.goForward();
  await page.goForward();
  await expect.poll(editor).toBe("-- theirs, edited");

  await reader.field("Examples").selectOption("choice");
  await reader.button("Next example").click();
  await expect.poll(editor).toContain("type Tally");
  await reader.button("Back to my draft").click();
  await expect.poll(editor).toBe("-- theirs, edited");

  const link = await encodeLink({ source: ENDLESS_LOOP });
  for (const [fragment, message] of [
    [link.slice(0, 40), "cut short"],
    [link.replace("v1", "v7"), "newer version"],
    ["#v1.AAAA.z", "damaged, so"],
    ["#example=nothing", "no example called"],
  ]) {
    await reader.visit(fragment);
    await expect.poll(reader.text(".messages")).toContain(message);
    expect(await editor()).toBe("-- theirs, edited");
  }

  await reader.button("Drafts").click();
  const other = page.getByRole("listitem").filter({ hasText: "One message" });
  await other.getByRole("button", { name: "Delete" }).click();
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain("mine alone");
  await other.getByRole("button", { name: "Restore" }).click();
  await reader.button(/^One message/).click();
  await expect.poll(editor).toContain("-- mine alone");
});

test("a draft shows its first lines, and a new name outlasts another tab's edit", async () => {
  const first = await newWindow();
  await first.open({ source: "-- one\n\n-- two\n-- three\n-- four" });
  await first.append(" 1");
  await first.button("Drafts").click();
  await expect.poll(first.text(".draft code")).toBe("-- one\n-- two\n-- three");
  const second = new Driver(await first.page.context().newPage(), first.site);
  await second.open();

  const rename = async (name: string, key: string) => {
    await first.button("Rename").click();
    await first.page.keyboard.insertText(name);
    await first.page.keyboard.press(key);
  };
  await rename("<b>Week 3</b>", "Enter");
  await rename("Never", "Escape");
  await rename("  ", "Enter");
  await expect.poll(first.text(".draft strong")).toBe("<b>Week 3</b>");
  await expect.poll(() => first.page.title()).toBe("<b>Week 3</b> · Parley");

  await second.append(" 2");
  await second.page.reload();
  await second.button("Drafts").click();
  await expect.poll(second.text(".draft strong")).toBe("<b>Week 3</b>");
  await expect.poll(second.text(".view-line")).toContain("-- four 1 2");
});

test("two tabs that edit one draft each keep their text", async () => {
  const first = await newWindow();
  await first.open({ source: "-- base" });
  await first.append(" 1");
  const second = new Driver(await first.page.context().newPage(), first.site);
  await second.open();
  await second.append(" second");
  await second.page.reload();
  await first.append(" first");
  await first.page.reload();
  await second.page.reload();
  await expect.poll(first.text(".view-line")).toBe("-- base 1 first");
  await expect.poll(second.text(".view-line")).toBe("-- base 1 second");
});
