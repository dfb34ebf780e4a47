/** A run depends on program, channel mode, seed and input, and not on the build or on how budgets are cut. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { type ChannelMode, createEngine } from "../../wasm/src/index";
import { finish } from "./finish";

const NATIVE = ["build/native/parley"];
const WASM = [process.execPath, "build/wasm/parley.cjs"];
const RACE = "tests/wasm/programs/race.fst";
const maxSteps = 20_000;
const stdin = "12\nAda\n";

interface Schedule {
  channels: ChannelMode;
  seed?: number;
}

const schedules: Schedule[] = (["buffered", "sync"] as const).flatMap((channels) =>
  [undefined, 0, 1, 2, 77, 2 ** 32 - 1].map((seed) => ({ channels, seed })),
);
const engine = await createEngine();
const files = ["tests/wasm/programs", "web/examples"]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, String(name))))
  .filter((file) => file.endsWith(".fst"))
  .filter((file) => file.startsWith("tests") || engine.analyse(readFileSync(file, "utf8")).ok);
const scratch = mkdtempSync(join(tmpdir(), "parley-parity-"));

afterAll(() => rmSync(scratch, { recursive: true }));

function command([program = "", ...prefix]: string[], file: string, { channels, seed }: Schedule) {
  const trace = join(scratch, "trace.jsonl");
  rmSync(trace, { force: true });
  const flags = [`--channels=${channels}`, `--max-steps=${maxSteps}`, `--trace=${trace}`];
  if (seed !== undefined) flags.push(`--seed=${seed}`);
  const options = { encoding: "utf8", input: stdin } as const;
  const { status, stdout, stderr } = spawnSync(program, [...prefix, "run", ...flags, file], options);
  const lines = readFileSync(trace, "utf8").split("\n").filter(Boolean);
  return { status, stdout, stderr, events: lines.map((line) => JSON.parse(line)) };
}

test.each(files)("%s runs alike in both builds", (file) => {
  const analysis = engine.analyse(readFileSync(file, "utf8"));
  for (const [index, schedule] of schedules.entries()) {
    const { status, stdout, events } = command(NATIVE, file, schedule);
    const run = finish(analysis.start({ ...schedule, stdin, maxSteps, trace: true }), 1 + 3 ** index);
    expect(
      { status: run.result.exitCode, stdout: run.stdout, events: run.events },
      JSON.stringify(schedule),
    ).toEqual({ status, stdout, events });
  }
  const schedule: Schedule = { channels: "buffered", seed: 5 };
  expect(command(WASM, file, schedule)).toEqual(command(NATIVE, file, schedule));
});

test.each(["races", "table"])("the search of %s goes alike in both builds", (name) => {
  const [native, wasm] = [NATIVE, WASM].map(([program = "", ...prefix]) => {
    const words = [...prefix, "explore", "--json", "--runs=20", `tests/bench/probes/${name}.fst`];
    return JSON.parse(spawnSync(program, words, { encoding: "utf8" }).stdout);
  });
  expect(native.verdict).toBe(name === "table" ? "proved" : "deadlock");
  expect(wasm).toEqual(native);
});

test("the schedules above really differ", () => {
  const outputs = new Set(schedules.map((schedule) => command(NATIVE, RACE, schedule).stdout));
  expect(outputs.size).toBeGreaterThan(3);
});

test("the command for Node reads a program from a pipe that has a name", () => {
  const script = `${WASM.join(" ")} run <(printf 'main : Int\\nmain = 7')`;
  expect(spawnSync("bash", ["-c", script], { encoding: "utf8" })).toMatchObject({ status: 0, stdout: "7\n" });
});
