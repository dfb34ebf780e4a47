/** Course notes on one origin, with the site under a sub-path of another. */
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll } from "vitest";
import { launchBrowser, type Server, serve } from "./harness";

export const ANSWER = `main : Int
main =
  let (w, r) = new !Int in
  fork (send 21 w);
  let (n, _) = receive r in n * 2`;

export function escapeHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

export function snippet(source: string, attributes = ""): string {
  return `<parley-snippet ${attributes}><pre>${escapeHtml(source)}</pre></parley-snippet>`;
}

export function press(within: Locator | Page, name: string): Promise<void> {
  return within.getByRole("button", { name, exact: true }).click();
}

export function printed(within: Locator | Page): Promise<string> {
  return within
    .locator(".transcript")
    .innerText()
    .then((text) => text.trim());
}

interface PageOptions extends BrowserContextOptions {
  /** In place of the script tag. */
  head?: string;
  headers?: Record<string, string>;
}

export class Course {
  site!: Server;
  notes!: Server;
  /** The site answers 503 to paths that match. */
  outage: RegExp | undefined;
  /** Uncaught errors, and what the browser logged as errors, on the pages opened. */
  errors: string[] = [];
  /** What the notes' server has, by path. */
  readonly files = new Map<string, { text: string; type: string; headers?: Record<string, string> }>();
  private browser!: Browser;

  constructor() {
    beforeAll(() => this.start());
    afterEach(async () => {
      await Promise.all(this.browser.contexts().map((context) => context.close()));
      this.site.requests.length = 0;
      this.outage = undefined;
      this.errors = [];
    });
    afterAll(() => Promise.all([this.browser.close(), this.site.close(), this.notes.close()]));
  }

  script(attributes = ""): string {
    return `<script type="module" src="${this.site.url}embed.js" ${attributes}></script>`;
  }

  /** Publishes a page of the notes, and gives its address. */
  publish(name: string, body: string, { head = this.script(), headers }: PageOptions = {}): string {
    const text = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Notes</title>
      <meta name="viewport" content="width=device-width">${head}<body>${body}`;
    this.files.set(`/${name}`, { text, type: "text/html", headers });
    return this.notes.url + name;
  }

  async visit(url: string, options: BrowserContextOptions = {}): Promise<Page> {
    const page = await this.browser.newPage(options);
    page.on("pageerror", (error) => this.errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && this.errors.push(message.text()));
    await page.goto(url);
    return page;
  }

  open(body: string, options: PageOptions = {}): Promise<Page> {
    const { head: _, headers: __, ...context } = options;
    return this.visit(this.publish("page.html", body, options), context);
  }

  private async start(): Promise<void> {
    this.browser = await launchBrowser();
    this.site = await serve({
      base: "/tools/parley/",
      headers: { "Access-Control-Allow-Origin": "*" },
      intercept: ({ url = "" }, response) => Boolean(this.outage?.test(url) && response.writeHead(503).end()),
    });
    this.notes = await serve({
      intercept: ({ url = "" }, response) => {
        const file = this.files.get(url);
        if (file) response.writeHead(200, { "Content-Type": file.type, ...file.headers }).end(file.text);
        else response.writeHead(url === "/favicon.ico" ? 204 : 404).end();
        return true;
      },
    });
  }
}
