import { signal } from "@preact/signals";
import type { EvaluationProgress } from "../../wasm/src/types";
import { running } from "./connection";
import { Job } from "./job";
import type { Program, Report } from "./messages";

/** The evaluation of one expression, started by constructing it. */
export class Trial extends Job {
  /** Its output is all that the expression has printed, or the end of that. */
  readonly progress = signal<EvaluationProgress | undefined>(undefined);

  constructor(
    program: Program,
    readonly expression: string,
  ) {
    super(program);
    void this.follow(running.call("evaluate", this.handle, program, expression));
  }

  protected receive(report: Report): void {
    if (report.type !== "evaluation") return;
    this.progress.value = report.progress;
    if (report.progress.status !== "running") this.end("done");
  }
}
