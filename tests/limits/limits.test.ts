/** Below each limit a program works, and past it the refusal names the limit, on every platform. */
import { afterAll, describe, expect, test } from "vitest";
import { launchBrowser, serve } from "../browser/harness";
import { cases } from "./cases";
import { operatorCases } from "./operators";
import { inNode, inWorkers, natively } from "./platforms";

const [browser, server] = await Promise.all([launchBrowser(), serve({ folder: "build/wasm" })]);
afterAll(() => Promise.all([browser.close(), server.close()]));

const platforms = { natively, "in Node": inNode, "in a worker": await inWorkers(browser, server.url) };

describe.each(Object.entries(platforms))("%s", (_, run) => {
  test.each([...cases, ...operatorCases])("$name", async ({ source, maxMemory, outcome }) => {
    const { status, output, code, errors } = await run(source(), maxMemory);
    if ("stops" in outcome) {
      expect(code, errors.slice(0, 500)).toBe(outcome.stops);
      expect(status).toBe(outcome.stops.endsWith("-limit") ? 5 : 1);
      expect(errors.length).toBeLessThan(100_000);
    } else {
      expect(errors).toBe("");
      if (typeof outcome.prints === "string") expect(output).toBe(outcome.prints);
      else expect(outcome.prints.test(output)).toBe(true);
      expect(status).toBe(0);
    }
  });
});
