import { signal } from "@preact/signals";
import type { ExploreProgress } from "../../wasm/src/types";
import { running } from "./connection";
import { Job } from "./job";
import type { Program, Report } from "./messages";

/** A search through schedules for a deadlock or a run-time error, started by constructing it. */
export class Search extends Job {
  readonly progress = signal<ExploreProgress | undefined>(undefined);

  constructor(
    program: Program,
    private readonly onFound: (seed: number | undefined) => void,
  ) {
    super(program);
    void this.follow(running.call("explore", this.handle, program));
  }

  protected receive(report: Report): void {
    if (report.type !== "exploration") return;
    const { progress } = report;
    this.progress.value = progress;
    if (progress.status !== "running") this.end("done");
    if (progress.status === "found") this.onFound(progress.seed);
  }
}
