import type { Run, TraceEvent } from "../../wasm/src/types";

/** Advances a run until it ends or asks for input, and gathers what it gave on the way. */
export function finish(run: Run, budget = 10_000) {
  let stdout = "";
  let events: TraceEvent[] = [];
  let going = true;
  while (going) {
    going = run.advance(budget) === "running";
    for (const { stream, text } of run.takeOutput()) if (stream === "stdout") stdout += text;
    events = events.concat(run.takeEvents());
  }
  return { stdout, events, result: run.result() };
}
