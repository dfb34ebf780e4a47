/** `parley explore` beside SPIN on a model of the same program, and the largest table that it proves. */
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { milliseconds, outputOf, PARLEY, scratchFile } from "./measure";
import { atMost, figure, row, table } from "./table";
import { bestOf, withChromium } from "./wasm";

const DEADLOCK = 4;
const TABLE_SECONDS = 10;
const SEARCHES = [
  { name: "digits", title: "Eight digits", verdict: "deadlock" },
  { name: "races", title: "Thirty races", verdict: "deadlock" },
  { name: "table", title: "Six philosophers who eat twice", verdict: "proved" },
];

const probe = (file: string) => `tests/bench/probes/${file}`;

function spin(name: string, verdict: string): { compiling: number; searching: number } {
  const cwd = dirname(scratchFile("model.pml", readFileSync(probe(`${name}.pml`), "utf8")));
  const began = performance.now();
  execFileSync("spin", ["-a", "model.pml"], { cwd });
  execFileSync("cc", ["-O2", "-w", "-DSAFETY", "-o", "pan", "pan.c"], { cwd });
  const compiling = performance.now() - began;
  // The verifier writes its trail where it stands.
  const command = ["env", `--chdir=${cwd}`, join(cwd, "pan")];
  const report = outputOf(command);
  const agrees = verdict === "proved" ? /errors: 0/.test(report) : /pan:1: invalid end state/.test(report);
  if (!agrees || /depth too small/.test(report))
    throw new Error(`SPIN does not agree on ${name}:\n${report}`);
  return { compiling, searching: milliseconds(command, 3) };
}

function largestTable(): string {
  const source = readFileSync(probe("table.fst"), "utf8");
  let largest = "none";
  for (let seats = 2; ; seats++) {
    const file = scratchFile("table.fst", source.replace("seats = 6", `seats = ${seats}`));
    const began = performance.now();
    const { status, stdout } = spawnSync(PARLEY, ["explore", "--json", "--max-states=100000000", file], {
      encoding: "utf8",
      timeout: TABLE_SECONDS * 1000,
    });
    const { verdict, states } = status === 0 ? JSON.parse(stdout) : { verdict: "unknown", states: 0 };
    if (verdict !== "proved") return largest;
    largest = `${seats} seats: ${states.toLocaleString("en")} states in ${figure(performance.now() - began, "ms")}`;
  }
}

export async function exploring(): Promise<void> {
  console.log(outputOf(["spin", "-V"]).trim());
  table(
    "Search",
    "Verdict",
    "Native",
    "Chromium",
    "SPIN's search",
    "SPIN's compiling",
    "Native ÷ SPIN's search",
  );
  await withChromium(async (inChromium) => {
    for (const { name, title, verdict } of SEARCHES) {
      const file = probe(`${name}.fst`);
      const page = await bestOf(3, inChromium, { source: readFileSync(file, "utf8"), explore: true });
      const command = [PARLEY, "explore", "--json", file];
      const native = JSON.parse(spawnSync(PARLEY, command.slice(1), { encoding: "utf8" }).stdout).verdict;
      if (native !== verdict || page.output !== verdict)
        throw new Error(`${file}: ${native}, ${page.output}`);
      const time = milliseconds(command, 5, verdict === "proved" ? 0 : DEADLOCK);
      const { compiling, searching } = spin(name, verdict);
      row(
        title,
        verdict,
        atMost(1000, time, "ms"),
        atMost(3000, page.firstRun, "ms"),
        figure(searching, "ms"),
        figure(compiling, "ms"),
        atMost(1, time / searching),
      );
    }
  });

  table("Search", "Native");
  const twenty = milliseconds([PARLEY, "explore", probe("philosophers.fst")], 5, DEADLOCK);
  row("The deadlock of twenty philosophers", atMost(2000, twenty, "ms"));
  for (const [name, what] of Object.entries({ counter: "a counter", swarm: "a number of processes" })) {
    const time = milliseconds([PARLEY, "explore", probe(`${name}.fst`)], 1);
    row(`Giving up on ${what} that grows for ever`, atMost(10_000, time, "ms"));
  }
  row(`The largest table proved in ${TABLE_SECONDS} seconds`, largestTable());
}
