import type { Dialect, ExploreOptions, RunOptions } from "./types.js";

export function wholeNumber(name: string, value: number, least: number, most: number): number {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new RangeError(`\`${name}\` must be a whole number from ${least} to ${most}.`);
  }
  return value;
}

export function checkInfer(infer: boolean | undefined): boolean | undefined {
  if (infer !== undefined && typeof infer !== "boolean")
    throw new TypeError("`infer` must be true or false.");
  return infer;
}

export function checkDialect(dialect: Dialect | undefined): Dialect | undefined {
  if (![undefined, 2, 3, 5].includes(dialect)) throw new RangeError("`dialect` must be 2, 3 or 5.");
  return dialect;
}

const ranges = {
  seed: [0, 2 ** 32 - 1],
  maxSteps: [1, Number.MAX_SAFE_INTEGER],
  maxMemory: [1, 2 ** 31],
  maxEvents: [0, 2 ** 32 - 1],
  runs: [1, 2 ** 32 - 1],
  maxStates: [1, 2 ** 32 - 1],
} as const;

/** Returns the options as JSON for the core, or throws an error that names the wrong one. */
export function checkOptions(options: RunOptions & ExploreOptions): string {
  for (const [name, [least, most]] of Object.entries(ranges)) {
    const value = options[name as keyof typeof ranges];
    if (value !== undefined) wholeNumber(name, value, least, most);
  }
  const { channels, stdin, schedule } = options;
  if (channels !== undefined && channels !== "buffered" && channels !== "sync") {
    throw new RangeError('`channels` must be "buffered" or "sync".');
  }
  if (stdin !== undefined && typeof stdin !== "string") throw new TypeError("`stdin` must be a string.");
  if (schedule !== undefined && typeof schedule !== "string")
    throw new TypeError("`schedule` must be a string.");
  return JSON.stringify({
    ...options,
    // JSON cannot carry a lone surrogate into UTF-8.
    stdin: stdin?.replace(/\p{Surrogate}/gu, "\uFFFD"),
    trace: Boolean(options.trace),
    traceLibrary: Boolean(options.traceLibrary),
  });
}
