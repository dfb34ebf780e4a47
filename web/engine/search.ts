import { signal } from "@preact/signals";
import type { ExploreProgress } from "../../wasm/src/types";
import { running } from "./connection";
import { Job } from "./job";
import type { Program, Report } from "./messages";

/** A search for a schedule that fails, or for a proof that none does, started by constructing it. */
export class Search extends Job {
  readonly progress = signal<ExploreProgress | undefined>(undefined);

  constructor(
    program: Program,
    readonly maxStates: number | undefined,
    private readonly onVerdict: (progress: ExploreProgress) => void,
  ) {
    super(program);
    void this.follow(running.call("explore", this.handle, program, maxStates));
  }

  protected receive(report: Report): void {
    if (report.type !== "exploration") return;
    const { progress } = report;
    this.progress.value = progress;
    if (progress.status === "running") return;
    this.end("done");
    this.onVerdict(progress);
  }
}
