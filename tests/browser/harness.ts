import { existsSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import axe from "axe-core";
import { type Browser, chromium, type Page } from "playwright-core";
import sirv from "sirv";

/** What `scripts/build site` makes. */
export const siteFolder = fileURLToPath(new URL("../../build/site", import.meta.url));

export interface ServerOptions {
  /** The site by default. */
  folder?: string;
  /** The path under which the folder appears, with a slash at each end. */
  base?: string;
  /** Sent with every response. */
  headers?: Record<string, string>;
  /** Sees each request first, and returns true if it has answered it. */
  intercept?: (request: IncomingMessage, response: ServerResponse) => boolean;
}

export interface Server {
  /** Of the folder; ends in a slash. */
  url: string;
  /** The path of each request so far. */
  requests: string[];
  close(): Promise<void>;
}

/** Serves a folder on a free port of localhost. Each server is an origin of its own. */
export async function serve(options: ServerOptions = {}): Promise<Server> {
  const { folder = siteFolder, base = "/", headers = {}, intercept } = options;
  const files = sirv(folder, { dev: true });
  const requests: string[] = [];
  const server = createServer((request, response) => {
    const path = request.url ?? "/";
    requests.push(path);
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    if (intercept?.(request, response)) return;
    if (!path.startsWith(base)) {
      response.writeHead(404).end();
      return;
    }
    request.url = path.slice(base.length - 1);
    files(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`,
    requests,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

export function findBrowser(setting: string, names: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env[setting] ?? candidates.find((candidate) => existsSync(candidate));
  if (!path) throw new Error(`${names[0]} is not on PATH. Install it, or set ${setting} to its path.`);
  return path;
}

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: findBrowser("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
    ],
  });
}

/** The serious and critical findings of axe-core, one line for each element. */
export async function accessibilityViolations(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => (window as unknown as { axe: typeof axe }).axe.run());
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
}
