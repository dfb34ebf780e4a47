/** The playground as its reader works it: by the names of its buttons and panes. */
import { readFile } from "node:fs/promises";
import type { Locator, Page } from "playwright-core";
import { encodeLink, type Shared } from "../../../web/share/link";
import { locate, type Point } from "../characters";

export class Driver {
  constructor(
    readonly page: Page,
    readonly site: string,
  ) {}

  /** Goes to a fragment, or to the link of a program. */
  async visit(target: string | Shared = ""): Promise<void> {
    await this.page.goto(this.site + (typeof target === "string" ? target : await encodeLink(target)));
  }

  /** Visits, and waits until the program is checked and the full editor is there. */
  async open(target: string | Shared = ""): Promise<void> {
    await this.visit(target);
    await this.ready();
  }

  async ready(): Promise<void> {
    await this.page.locator(".monaco-host:not(.waiting) .view-line").first().waitFor();
    await this.page.locator(".check-status .icon").waitFor();
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(name: string): Locator {
    return this.page.getByLabel(name, { exact: true });
  }

  async pane(name: "Types" | "Output" | "Trace"): Promise<Locator> {
    await this.page.getByRole("tab", { name }).click();
    return this.page.getByRole("tabpanel", { name });
  }

  /** For `expect.poll`. */
  text(selector: string): () => Promise<string> {
    return async () =>
      (await this.page.locator(selector).allTextContents()).join("\n").replaceAll("\u00a0", " ");
  }

  /** Runs, and waits for the state that the Output pane then shows. */
  async run(state = "Finished"): Promise<void> {
    await this.button("Run").click();
    await this.page.locator(".run-state", { hasText: state }).waitFor();
  }

  locate(text: string): Promise<Point> {
    return locate(this.page, text);
  }

  async putCursor(text: string): Promise<void> {
    const { x, y } = await this.locate(text);
    await this.page.mouse.click(x, y);
  }

  async append(text: string): Promise<void> {
    await this.page.locator(".monaco-editor .view-lines").click();
    await this.page.keyboard.press("Control+End");
    await this.page.keyboard.insertText(text);
  }

  async download(button: string): Promise<{ name: string; text: string }> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(button).click()]);
    return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
  }

  /** The whole text of the editor, which has only its visible lines in the document. */
  async source(): Promise<string> {
    return (await this.download("Save")).text;
  }

  async openFile(name: string, buffer: Buffer): Promise<void> {
    await this.page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer });
  }
}
