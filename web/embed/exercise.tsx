/** Whether a run solves an exercise. core/cli/markdown/exercise.cpp judges the author's texts in the same way. */
import type { Execution } from "../engine/execution";
import { Notice } from "../ui/notice";
import { Prose, shorten } from "../ui/text";

const LONGEST_QUOTED = 200;

function linesOf(text: string): string[] {
  const kept = text.trimEnd();
  return kept ? kept.split("\n").map((line) => line.trimEnd()) : [];
}

function quoted(line: string): string {
  return line ? `\`${shorten(line, LONGEST_QUOTED)}\`` : "empty";
}

/** Empty if there is none. */
export function differenceOf(output: string, expected: string): string {
  const [printed, wanted] = [linesOf(output), linesOf(expected)];
  for (let index = 0; index < Math.max(printed.length, wanted.length); index++) {
    const [got, due] = [printed[index], wanted[index]];
    if (got === due) continue;
    if (got === undefined)
      return `line ${index + 1} of the output is missing, and should be ${quoted(due ?? "")}`;
    if (due === undefined) return `the output should end before line ${index + 1}, which is ${quoted(got)}`;
    return `line ${index + 1} of the output is ${quoted(got)}, but should be ${quoted(due)}`;
  }
  return "";
}

/** Why a run does not solve the exercise: empty if it does, and nothing before it has ended. */
export function faultOf(execution: Execution | undefined, expected: string | undefined): string | undefined {
  const phase = execution?.phase.value;
  if (phase === "rejected") return "the program has errors";
  const result = execution?.result.value;
  if (phase !== "done" || !execution || !result) return undefined;
  if (result.status === "deadlock") return "the run ends in a deadlock";
  if (result.exitCode !== 0) return "the run does not finish well";
  const pieces = execution.output.value.flatMap((block) => block.pieces);
  const output = pieces.map(({ stream, text }) => (stream === "stdout" ? text : "")).join("");
  return expected === undefined ? "" : differenceOf(output, expected);
}

export function ExerciseVerdict({ fault }: { fault: string | undefined }) {
  if (fault === undefined) return null;
  return (
    <Notice tone={fault ? "warning" : "check"}>
      <Prose text={fault ? `Not solved yet: ${fault}.` : "Solved. Well done."} />
    </Notice>
  );
}
