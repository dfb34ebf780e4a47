import type { Browser, BrowserContext, BrowserContextOptions } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launchBrowser, type Server, serve } from "../harness";
import { Driver } from "./driver";

/**
 * Gives a function that opens a window with an empty profile. After each test, no window may have had an
 * uncaught error or have asked anything of another origin.
 */
export function windows(): (options?: BrowserContextOptions) => Promise<Driver> {
  let browser: Browser;
  let server: Server;
  const contexts: BrowserContext[] = [];
  const faults: string[] = [];

  beforeAll(async () => {
    [browser, server] = await Promise.all([launchBrowser(), serve({ base: "/course/parley/" })]);
  });
  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await Promise.all([browser.close(), server.close()]);
  });

  return async (options = {}) => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
    contexts.push(context);
    context.on("weberror", (error) => faults.push(String(error.error().stack)));
    context.on("request", (request) => {
      if (
        !request
          .url()
          .replace(/^blob:/, "")
          .startsWith(new URL(server.url).origin)
      )
        faults.push(request.url());
    });
    return new Driver(await context.newPage(), server.url);
  };
}
