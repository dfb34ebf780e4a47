import { signal } from "@preact/signals";
import type { RunResult } from "../../wasm/src/types";
import { Trace } from "../trace/trace";
import { running } from "./connection";
import { Job } from "./job";
import type { Overflow, Program, Report, RunSettings } from "./messages";
import { append, type Block } from "./transcript";

/** One run of a program, started by constructing it. */
export class Execution extends Job {
  readonly output = signal<readonly Block[]>([]);
  readonly overflow = signal<Overflow | undefined>(undefined);
  /** As of the last report; final when the phase is `done`. */
  readonly result = signal<RunResult | undefined>(undefined);
  /** Only ever grows. `eventCount` tells views when it has. */
  readonly trace = new Trace();
  readonly eventCount = signal(0);
  /** The index of the event that the reader is looking at. */
  readonly selected = signal<number | undefined>(undefined);
  /** All the input so far, with which another run would do the same. */
  stdin: string;
  private readonly blocks: Block[] = [];

  constructor(
    program: Program,
    readonly settings: RunSettings = {},
  ) {
    super(program);
    this.stdin = program.stdin ?? "";
    void this.follow(running.call("run", this.handle, program, settings));
  }

  /** `null` ends the input. */
  provideInput(text: string | null): void {
    if (this.phase.peek() !== "input") return;
    if (text !== null) {
      this.stdin += text;
      append(this.blocks, { stream: "stdin", text });
      this.output.value = [...this.blocks];
    }
    this.phase.value = "running";
    running.call("provideInput", this.handle, text).catch((error) => this.fail(error));
  }

  protected receive(report: Report): void {
    if (report.type === "events") for (const event of report.events) this.trace.add(event);
    if (report.type !== "progress") return;

    for (const chunk of report.output) append(this.blocks, chunk);
    if (report.output.length > 0) this.output.value = [...this.blocks];
    this.overflow.value = report.overflow;
    this.eventCount.value = this.trace.events.length;
    this.result.value = report.result;
    if (report.result.status === "input") this.phase.value = "input";
    else if (report.result.status !== "running") this.end("done");
  }
}
