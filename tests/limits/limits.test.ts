/** Below each limit a program works, and past it the refusal names the limit, natively and in Wasm. */
import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { cases } from "./cases";

const builds = {
  // The cap on memory is in KiB. Node reserves far more address space than it uses, and Wasm has its own cap.
  native: ["sh", "-c", 'ulimit -v 4000000; exec build/native/parley "$@"', "parley"],
  wasm: [process.execPath, "build/wasm/parley.cjs"],
};

describe.each(Object.entries(builds))("%s", (_, [program = "", ...prefix]) => {
  test.each(cases)("$name", ({ source, flags = [], outcome }) => {
    const { status, stdout, stderr } = spawnSync(program, [...prefix, "run", "-q", ...flags, "-"], {
      input: source(),
      encoding: "utf8",
      timeout: 60_000,
      maxBuffer: 256 << 20,
    });
    if ("stops" in outcome) {
      expect(/error\[([\w-]+)\]/.exec(stderr)?.[1], stderr.slice(0, 500)).toBe(outcome.stops);
      expect(status).toBe(outcome.stops.endsWith("-limit") ? 5 : 1);
      expect(stderr.length).toBeLessThan(100_000);
    } else {
      expect(stderr).toBe("");
      if (typeof outcome.prints === "string") expect(stdout).toBe(outcome.prints);
      else expect(outcome.prints.test(stdout)).toBe(true);
      expect(status).toBe(0);
    }
  });
});
