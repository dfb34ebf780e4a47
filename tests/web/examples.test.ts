import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { createEngine, type RunOptions } from "../../wasm/src/index";
import { applyEdits } from "../../web/editor/positions";
import { CHAPTERS, EXAMPLES, findExample } from "../../web/examples/examples";
import { finish } from "../wasm/finish";

const engine = await createEngine();

function sourceOf(name: string, from = "", to = ""): string {
  const source = findExample(name)?.program.source ?? "";
  expect(source).toContain(from);
  // The last occurrence, since the comment at the top may quote the same text.
  const at = source.lastIndexOf(from);
  return source.slice(0, at) + to + source.slice(at + from.length);
}

/** What the program prints, or how it fails. */
function outcome(source: string, options: RunOptions = {}): string {
  const analysis = engine.analyse(source);
  if (analysis.diagnostics.length > 0) return analysis.diagnostics.map(({ severity }) => severity).join();
  const { stdout, result } = finish(analysis.start({ stdin: "Ada\n", ...options }));
  return result.status === "finished" ? stdout.trimEnd() : result.status;
}

function withFirstFix(source: string): string {
  return applyEdits(source, engine.analyse(source).diagnostics[0]?.fixes[0]?.edits ?? []);
}

/** The names are in links, so none may ever leave this table. */
const OUTCOMES = {
  welcome: "240 cents",
  message: "42",
  duality: "True",
  choice: "120",
  recursion: "10",
  linearity: "error",
  tree: "Fork (Fork Tip 1 Tip) 2 Tip",
  stack: "(2, 1)",
  arithmetic: "42",
  wrapper: "(my turn, 'e', 4)",
  equivalence: "All four pairs are equivalent.",
  deadlock: "deadlock",
  synchronous: "2",
  input: "What is your name?\nHello, Ada!",
  delegation: "An order from table 5\n12",
  server: "Red gets ticket 1\nGreen gets ticket 2\nBlue gets ticket 3\n()",
  philosophers: "Everyone has eaten.",
  patterns: "Too low\nThat will do\nSold for 70",
  operators: "[[1,2],[],[3]]",
  parcel: "3 stars\nOpen",
  multiplicities: "Passing on 1\n1\nPassing on 41\n42",
};

test("every example is listed, in order", () => {
  expect(EXAMPLES.map(({ name }) => name)).toEqual(Object.keys(OUTCOMES));
  expect(readdirSync("web/examples").filter((file) => file.endsWith(".fst"))).toHaveLength(EXAMPLES.length);
});

test.each(Object.entries(OUTCOMES))("%s checks and runs", (name, expected) => {
  expect(outcome(sourceOf(name))).toBe(expected);
});

const [WAIT, SPEAK] = [
  "  let (n, _) = receive replied in  -- this line\n",
  "  let _ = send 1 ask in            -- and this one\n",
];

test.each([
  ["welcome", "send 3", 'send "three"', "error"],
  ["message", "send 42", "send True", "error"],
  ["duality", "  let c = send 8 c in\n", "", "error"],
  ["recursion", "countDown 4", "countDown 20000", "200010000"],
  ["linearity", "send 4 c", "send 4 rest", "7"],
  ["tree", " & send n", "", "error"],
  ["stack", "  select Quit c", "  let (z, c) = select Pop c & receive in\n  select Quit c", "error"],
  ["arithmetic", "& number [?Int] 7", "", "error"],
  ["input", "  close c;\n", "", "error"],
  ["patterns", "|> close", "", "error"],
  ["operators", "putRow row", "send row", "error"],
  ["parcel", "describe thing", "describe (thing + 1)", "error,error"],
  ["multiplicities", "far + 1)", "far + 1)\n_ = plain 2", `${OUTCOMES.multiplicities}\nPassing on 2\n2`],
  ["multiplicities", "far + 1)", "far + 1)\n_ = linear 2", "error"],
  ["deadlock", WAIT + SPEAK, SPEAK + WAIT, "2"],
  [
    "delegation",
    "|> close",
    "|> close;\n  let (_, order) = receive order in order |> send 1 |> wait",
    "error",
  ],
])("what %s says to try does what it should", (name, from, to, expected) => {
  expect(outcome(sourceOf(name, from, to))).toBe(expected);
});

test("each example is read in the dialect of its chapter", () => {
  for (const { title, examples } of CHAPTERS) {
    const dialects = examples.map(({ program }) => engine.analyse(program.source).dialect);
    expect(new Set(dialects), title).toEqual(new Set([Number(/FreeST (\d)/.exec(title)?.[1] ?? 2)]));
  }
});

test("the quick fixes that examples promise are there", () => {
  expect(outcome(withFirstFix(sourceOf("wrapper", "Skip] 2", "!Int] 2")))).toBe(OUTCOMES.wrapper);
  expect(withFirstFix(sourceOf("choice", "?String}", "?String, Hours: ?Int}"))).toMatch(/Hours \w+ ->/);
});

test("the types that equivalence says to compare differ as it says", () => {
  const analysis = engine.analyse(sourceOf("equivalence"));
  expect(analysis.compare("Ticks", "Pairs")).toEqual({ equivalent: true });
  expect(analysis.compare("Ticks", "Limps")).toMatchObject({ equivalent: false, trace: { length: 3 } });
});

test("the channel mode and the seed matter where examples say so", () => {
  expect(outcome(sourceOf("synchronous"), { channels: "sync" })).toBe("deadlock");
  expect(new Set([1, 2, 3].map((seed) => outcome(sourceOf("server"), { seed }))).size).toBeGreaterThan(1);
});

test("the philosophers can starve, until one takes the other fork first", () => {
  const search = (source: string) => {
    const exploration = engine.analyse(source).explore({ runs: 300 });
    let progress = exploration.advance(1e6);
    while (progress.status === "running") progress = exploration.advance(1e6);
    return progress;
  };
  const { seed } = search(sourceOf("philosophers"));
  expect(outcome(sourceOf("philosophers"), { seed })).toBe("deadlock");
  expect(search(sourceOf("philosophers", "c a fed", "a c fed")).verdict).toBe("proved");
});
