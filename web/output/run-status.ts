import type { RunStatus } from "../../wasm/src/types";
import type { Execution } from "../engine/execution";
import type { Phase } from "../engine/job";
import type { Tone } from "../ui/notice";
import { count } from "../ui/text";

const STATES: Record<Exclude<Phase, "done"> | RunStatus, [string, Tone]> = {
  running: ["Running…", "note"],
  input: ["Waiting for input", "warning"],
  stopped: ["Stopped", "warning"],
  rejected: ["Not started", "error"],
  failed: ["Interrupted", "error"],
  finished: ["Finished", "check"],
  error: ["Run-time error", "error"],
  deadlock: ["Deadlock", "error"],
  limit: ["Reached a limit", "error"],
};

export function describeRun(execution: Execution): { state: string; tone: Tone; detail: string } {
  const phase = execution.phase.value;
  const result = execution.result.value;
  const [state, tone] = STATES[phase === "done" ? (result?.status ?? "finished") : phase];
  const { channels, seed } = execution.program;
  const details = [
    result && count(result.steps, "step"),
    channels === "sync" ? "synchronous" : "buffered",
    seed !== undefined && `seed ${seed}`,
    execution.overflow.value?.omitted && "output shortened",
  ];
  return { state, tone, detail: details.filter(Boolean).join(" · ") };
}
