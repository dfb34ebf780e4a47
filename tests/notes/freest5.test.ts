/** freest5.md says of each of its blocks what should become of it. No dialect is given. */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { looksLikeFragment } from "../../web/embed/fragments";
import { blocksFound } from "./command";

const PATH = "tests/notes/freest5.md";
const BLOCK = /(?:<!-- (\w+) -->\n)?```freest\n(.*?)```\n(?:```text\n(.*?)```)?/gs;
const notes = readFileSync(PATH, "utf8");
const [found = []] = blocksFound([notes], "--continue");
const blocks = [...notes.matchAll(BLOCK)].map(
  ([, outcome = "accepted", source = "", output = ""], index) => ({
    outcome,
    source,
    output,
    actual: found[index],
  }),
);

test.each(blocks)("$source", ({ outcome, source, output, actual }) => {
  expect(actual?.outcome).toBe(outcome);
  if (outcome !== "fragment" && !source.includes("exercise")) expect(looksLikeFragment(source)).toBe(false);
  if (outcome !== "accepted") return;
  const run = spawnSync("build/native/parley", ["run", "-q", "--continue", `--line=${actual?.line}`, PATH], {
    encoding: "utf8",
  });
  expect([run.stdout, run.stderr, run.status]).toEqual([output, "", 0]);
});
