/** The course's programs do what its text says. `parley check` sees to the exercises. */
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { createEngine, type RunOptions } from "../../wasm/src/index";
import { optionsOfInfo } from "../../web/embed/info";
import { readContents } from "../../web/pages/contents";
import { finish } from "../wasm/finish";

const engine = await createEngine();
const course = readContents().books.find(({ name }) => name === "Course");
const pages = course ? [course.front, ...course.chapters] : [];

function blocks(name: string) {
  const markdown = pages.find(({ source }) => source === `web/course/${name}.md`)?.markdown ?? "";
  return [...markdown.matchAll(/^```freest(.*)\n([\s\S]*?)^```/gm)].map(([, info = "", source = ""]) => ({
    source,
    isExercise: info.includes("exercise"),
    talk: optionsOfInfo(info).talk,
    channels: info.includes("channels=sync") ? ("sync" as const) : undefined,
  }));
}

/** The codes of the program's diagnostics, or else how its run fails, or else what it prints. */
function outcome(source: string, options: RunOptions = {}): string {
  const analysis = engine.analyse(source, { dialect: 5 });
  if (analysis.diagnostics.length > 0) return analysis.diagnostics.map(({ code }) => code).join();
  const { stdout, result } = finish(analysis.start(options));
  return result.status === "finished" ? stdout.trimEnd() : result.status;
}

function verdict(source: string) {
  const exploration = engine.analyse(source, { dialect: 5 }).explore();
  let progress = exploration.advance(1e6);
  while (progress.status === "running") progress = exploration.advance(1e6);
  return progress.verdict;
}

function changed(page: string, index: number, from: string, to: string): string {
  const source = blocks(page)[index]?.source ?? "";
  expect(source).toContain(from);
  return source.replace(from, to);
}

/** Readers keep the pages' addresses, so no name may leave this table. */
const OUTCOMES = {
  index: ["240 cents"],
  functions: [
    "Your bill, in cents:\n310",
    "310\n450",
    "type-mismatch",
    "400 cents",
    "3\n2\n1\nTea is ready.",
    "160\n160",
  ],
  data: [
    "3 euros 10",
    "150\n240",
    "470\n[90,160,250]",
    "Branch (Branch (Leaf 150) (Leaf 240)) (Leaf 80)\n470",
  ],
  message: ["I heard: One tea!", "240", "wrong-step"],
  linearity: ["240", "used-twice", "unused-linear", "3 x bun"],
  duality: ["240", "protocol-mismatch", "240"],
  choice: ["150\n240", "Thank you\nSorry, too much"],
  recursion: ["310", "Coffee"],
  parts: ["1 x soup\n2 x bun", "True"],
  trees: ["1 missing", "Branch (Branch (Leaf 1) (Leaf 2)) (Leaf 3)"],
  delegation: ["Hot soup", "Hot pie", "2"],
  shared: ["soup\npie\nsalad", "Ada: 1\nKofi: 2\nMei: 3"],
  deadlock: ["deadlock", "wrong-step", "deadlock"],
  proof: ["Cooking\nCooking"],
};

test("the pages are in order, and each has one exercise", () => {
  const names = Object.keys(OUTCOMES);
  expect(pages.map(({ address }) => address)).toEqual(names.map((name) => `course/${name}.html`));
  for (const name of names.slice(1))
    expect(
      blocks(name).filter(({ isExercise }) => isExercise),
      name,
    ).toHaveLength(1);
});

test("parley check accepts the course", () => {
  const files = pages.map(({ source }) => source);
  const { status, stderr } = spawnSync("node", ["build/wasm/parley.cjs", "check", ...files], {
    encoding: "utf8",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test.each(Object.entries(OUTCOMES))("the programs of %s", (name, expected) => {
  const programs = blocks(name).filter(({ isExercise }) => !isExercise);
  expect(programs.map(({ source, channels }) => outcome(source, { channels }))).toEqual(expected);
});

const [TAKE, PAY] = ["  let food = receiveAndWait goods in\n", "  money |> send 80 |> close ;\n"];

test.each([
  ["data", 1, "Coffee Int", "Coffee Int | Juice", "missing-cases"],
  ["linearity", 2, "  cents\n", "  wait c ;\n  cents\n", ""],
  ["duality", 0, "!String ; !Int", "!Int ; !String", /mismatch.*mismatch/],
  ["choice", 0, "select Coffee", "select Soup", "unknown-label"],
  ["choice", 0, "|> send 2 ", "", "protocol-mismatch"],
  ["recursion", 1, " |> select Coin", "", "unknown-label"],
  ["parts", 0, " |> send count", "", "protocol-mismatch"],
  ["trees", 1, " |> sendTree r", "", "protocol-mismatch"],
  ["delegation", 0, "  forkWith cook", "  let (dish, guest) = receive guest in\n  forkWith cook", /mismatch/],
  ["delegation", 2, "-1->", "->", "captured-linear"],
  ["deadlock", 0, TAKE + PAY, PAY + TAKE, "I got a bun"],
])("what %s says to try on its program %i does what it should", (page, index, from, to, expected) => {
  const result = outcome(changed(page, index, from, to));
  if (typeof expected === "string") expect(result).toBe(expected);
  else expect(result).toMatch(expected);
});

/** For each snippet with a Talk button: what a reader might say, and something that comes back. */
const CONVERSATIONS: [page: string, index: number, lines: string[], heard: string][] = [
  ["index", 0, ["Buy", "3", "Leave"], '"240 cents"'],
  ["message", 1, ["3"], "240"],
  ["duality", 0, ['"bun"', "2"], "160"],
  ["choice", 0, ["Coffee", "2"], "240"],
  ["choice", 1, ["9000"], '"too much"'],
  ["recursion", 0, ["Add", "150", "Add", "80", "Pay"], "230"],
  ["recursion", 1, ["Coin", "Brew", "Leave"], '"Coffee"'],
  ["parts", 1, ["More", "80", "Done", "Done"], "True"],
  ["trees", 0, ["Pair", "Done"], '"2 missing"'],
  ["trees", 1, ["Pair", "Number", "1", "Number", "2"], "Branch (Leaf 1) (Leaf 2)"],
  ["delegation", 1, ['"pie"'], '"Hot pie"'],
  ["shared", 1, ["receive", '"Ada"', "receive", '"Kofi"'], "2"],
];

test("every Talk button has its conversation here", () => {
  const offered = Object.keys(OUTCOMES).flatMap((page) =>
    blocks(page).flatMap(({ talk }, index) => (talk ? [[page, index]] : [])),
  );
  expect(offered).toEqual(CONVERSATIONS.map(([page, index]) => [page, index]));
});

test.each(CONVERSATIONS)("a reader can talk to %s's program %i", (page, index, lines, heard) => {
  const { source = "", talk = "" } = blocks(page)[index] ?? {};
  const conversation = engine.analyse(source, { dialect: 5 }).talk(talk, { lines });
  let status = conversation.advance(10_000);
  while (status === "running") status = conversation.advance(10_000);
  expect(conversation.takeTurn().entries.map(({ text }) => text)).toContain(heard);
  expect(status).toBe(page === "shared" ? "waiting" : "done");
});

test("the schedule and the channel mode matter where the text says so", () => {
  const dishes = blocks("shared")[0]?.source ?? "";
  expect(new Set([1, 2, 3].map((seed) => outcome(dishes, { seed }))).size).toBeGreaterThan(1);
  expect(outcome(blocks("deadlock")[2]?.source ?? "", { channels: "buffered" })).toBe("Hello");
});

test("the cooks can deadlock, until they take their tools in one order", () => {
  expect(verdict(blocks("proof")[0]?.source ?? "")).toBe("deadlock");
  expect(verdict(changed("proof", 0, "cook knife pan", "cook pan knife"))).toBe("proved");
});
