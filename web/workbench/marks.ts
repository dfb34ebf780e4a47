import type { Range, Turn } from "../../wasm/src/types";
import type { Execution } from "../engine/execution";

/** A place in the source that a run points at. */
export interface Mark {
  range: Range;
  /** The selected event, the other end of its message, or where the run went wrong. */
  role: "event" | "partner" | "failure";
}

const MOST_FAILURES = 50;

function present(range: Range | undefined, role: Mark["role"]): Mark[] {
  return range ? [{ range, role }] : [];
}

/** Where the processes of a conversation are. */
export function marksOfTurn(turn: Turn | undefined): Mark[] {
  const [problem] = turn?.diagnostics ?? [];
  if (problem) return problem.file ? [] : present(problem.range, "failure");
  return turn?.places.map(({ range }) => ({ range, role: "event" })) ?? [];
}

export function marksOf(execution: Execution, traceIsShown: boolean): Mark[] {
  const selected = execution.selected.value;
  if (traceIsShown && selected !== undefined) {
    const { trace } = execution;
    const event = trace.events[selected];
    const partner = event && trace.partnerOf(event);
    return [...present(event?.range, "event"), ...present(partner?.range, "partner")];
  }
  const result = execution.phase.value === "done" ? execution.result.value : undefined;
  if (result?.status === "deadlock") {
    return result.blocked.slice(0, MOST_FAILURES).flatMap(({ range }) => present(range, "failure"));
  }
  return result?.status === "error" ? present(result.diagnostics[0]?.range, "failure") : [];
}
