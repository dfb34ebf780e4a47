/** The parts of `scripts/bench`. Each prints a table for docs/performance.md. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { exploring } from "./exploring";
import { stresses } from "./generate";
import { milliseconds, outputOf, PARLEY, peakBytes, scratchFile } from "./measure";
import { atLeast, atMost, figure, row, table } from "./table";
import { bestOf, inNode, withChromium } from "./wasm";

const { values, positionals } = parseArgs({
  args: process.argv.slice(3),
  allowPositionals: true,
  options: { programs: { type: "string", default: "tests/bench/programs" }, help: { type: "boolean" } },
});

const probe = (name: string) => `tests/bench/probes/${name}.fst`;
const programs = readdirSync(values.programs)
  .filter((name) => name.endsWith(".fst"))
  .map((name) => join(values.programs, name));

const smallest = {
  "FreeST 2": "main : Int\nmain = 1\n",
  "FreeST 3 with `List` and `File`": "import List\nimport File\nmain : ()\nmain = print @Int (sum [1])\n",
  "FreeST 5": "_ = print (sum [1])\n",
};
const empty = scratchFile("empty.fst", smallest["FreeST 2"]);

const geometricMean = (ratios: number[]) =>
  ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);

async function running(): Promise<void> {
  table(
    "Program",
    "Lua 5.4",
    "Native",
    "Native ÷ Lua",
    "Node ÷ native: first run",
    "second",
    "Chromium ÷ native: first run",
    "second",
  );
  const againstLua: number[] = [];
  await withChromium(async (inChromium) => {
    for (const file of programs) {
      const twin = file.replace(/fst$/, "lua");
      const commands = [[PARLEY, "run", file], ...(existsSync(twin) ? [["lua5.4", twin]] : [])];
      const job = { source: readFileSync(file, "utf8"), run: true };
      const wasm = [await bestOf(3, inNode, job), await bestOf(3, inChromium, job)];
      const outputs = [...commands.map(outputOf), ...wasm.map(({ output }) => output)];
      if (new Set(outputs).size > 1) throw new Error(`${file} gives different results: ${outputs}`);
      const [native = 0, lua] = commands.map((command) => milliseconds(command));
      if (lua) againstLua.push(native / lua);
      row(
        basename(file, ".fst"),
        lua ? figure(lua, "ms") : "",
        figure(native, "ms"),
        lua ? atMost(1.2, native / lua) : "",
        ...wasm
          .flatMap(({ firstRun, secondRun }) => [firstRun, secondRun])
          .map((time) => atMost(2, time / native)),
      );
    }
  });
  if (againstLua.length === 0) return;
  row("Geometric mean", "", "", atMost(0.5, geometricMean(againstLua)), "", "", "", "");
}

function dialects(): void {
  table("Program", "FreeST 2", "FreeST 5", "Ratio");
  const ratios: number[] = [];
  for (const file of programs) {
    const twin = join(values.programs, "freest5", basename(file));
    if (!existsSync(twin)) continue;
    const commands = [file, twin].map((path) => [PARLEY, "run", path]);
    if (new Set(commands.map(outputOf)).size > 1)
      throw new Error(`${twin} and ${file} give different results.`);
    const [older = 0, newer = 0] = commands.map((command) => milliseconds(command));
    ratios.push(newer / older);
    row(basename(file, ".fst"), figure(older, "ms"), figure(newer, "ms"), figure(newer / older));
  }
  if (ratios.length > 0) row("Geometric mean", "", "", atMost(1.25, geometricMean(ratios)));
}

function memory(): void {
  table("Memory", "Measured");
  const beyondEmpty = (name: string) =>
    peakBytes([PARLEY, "run", probe(name)]) - peakBytes([PARLEY, "run", empty]);
  row("A blocked process with its channel, of a million", atMost(300, beyondEmpty("blocked") / 1e6, "bytes"));
  row("Ten million messages to a slower consumer", figure(beyondEmpty("flood") / 2 ** 20, "MiB"));
}

function tracing(): void {
  table("Program", "Untraced", "Traced to a file", "Ratio");
  for (const file of programs) {
    if (!/\bnew\b/.test(readFileSync(file, "utf8"))) continue;
    const off = milliseconds([PARLEY, "run", file]);
    const on = milliseconds([PARLEY, "run", `--trace=${scratchFile("trace.jsonl")}`, file]);
    row(basename(file, ".fst"), figure(off, "ms"), figure(on, "ms"), atMost(2, on / off));
  }
}

function checking(): void {
  table("Stress", "Size", "Time", "At ten times the size", "Time grows", "Memory grows", "Lines a second");
  const check = (file: string) => ({
    time: milliseconds([PARLEY, "check", file]),
    bytes: peakBytes([PARLEY, "check", file]),
  });
  for (const { generate, size, growth } of stresses) {
    const measure = (scale: number) => {
      const text = `${generate(size * scale).join("\n")}\n`;
      return { ...check(scratchFile("stress.fst", text)), lines: text.split("\n").length - 1 };
    };
    const [small, large] = [measure(1), measure(10)];
    row(
      generate.name,
      size.toLocaleString("en"),
      figure(small.time, "ms"),
      figure(large.time, "ms"),
      atMost(growth, large.time / small.time, "×"),
      atMost(growth, large.bytes / small.bytes, "×"),
      large.lines > size ? atLeast(500_000, (large.lines / large.time) * 1000) : "",
    );
  }
}

async function starting(): Promise<void> {
  table("Program", "Native, whole process", "Node", "Chromium");
  await withChromium(async (inChromium) => {
    for (const [name, source] of Object.entries(smallest)) {
      const cells = [atMost(5, milliseconds([PARLEY, "run", scratchFile("start.fst", source)], 100), "ms")];
      for (const platform of [inNode, inChromium]) {
        cells.push(atMost(50, (await bestOf(5, platform, { source })).firstAnswer, "ms"));
      }
      row(name, ...cells);
    }
  });
}

const parts = new Map(Object.entries({ running, dialects, memory, tracing, checking, starting, exploring }));
if (values.help || positionals.some((name) => !parts.has(name))) {
  console.log(`Usage: scripts/bench [--programs=FOLDER] [${[...parts.keys()].join("|")}]...

Measures every part by default, and fails if a figure misses its goal.
FOLDER holds programs NAME.fst, each of which may have twins NAME.lua and freest5/NAME.fst that print the same.`);
  process.exitCode = values.help ? 0 : 2;
} else {
  const lua = outputOf(["lua5.4", "-v"]).split("  ")[0];
  console.log(`${cpus()[0]?.model}, ${cpus().length} cores; ${lua}; Node ${process.versions.node}`);
  for (const name of positionals.length > 0 ? positionals : parts.keys()) await parts.get(name)?.();
}
