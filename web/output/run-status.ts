import type { RunStatus } from "../../wasm/src/types";
import type { Execution } from "../engine/execution";
import type { Phase } from "../engine/job";
import type { Tone } from "../ui/notice";
import { count } from "../ui/text";

const STATES: Record<Exclude<Phase, "done"> | RunStatus | "misfit", [string, Tone]> = {
  running: ["Running…", "note"],
  input: ["Waiting for input", "warning"],
  stopped: ["Stopped", "warning"],
  rejected: ["Not started", "error"],
  failed: ["Interrupted", "error"],
  finished: ["Finished", "check"],
  error: ["Run-time error", "error"],
  deadlock: ["Deadlock", "error"],
  limit: ["Reached a limit", "error"],
  misfit: ["The schedule does not fit", "warning"],
};

export function misfits(execution: Execution): boolean {
  return execution.result.value?.diagnostics.at(-1)?.code === "schedule-misfit";
}

export function describeRun(execution: Execution): { state: string; tone: Tone; detail: string } {
  const phase = execution.phase.value;
  const result = execution.result.value;
  const ending = misfits(execution) ? "misfit" : (result?.status ?? "finished");
  const [state, tone] = STATES[phase === "done" ? ending : phase];
  const { channels, seed, schedule } = execution.program;
  const details = [
    result?.status === "finished" && result.exitCode && `exit status ${result.exitCode}`,
    result && count(result.steps, "step"),
    channels === "sync" ? "synchronous" : "buffered",
    schedule ? "by a schedule" : seed !== undefined && `seed ${seed}`,
    execution.overflow.value?.omitted && "output shortened",
  ];
  return { state, tone, detail: details.filter(Boolean).join(" · ") };
}
