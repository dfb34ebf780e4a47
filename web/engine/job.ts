import { batch, signal } from "@preact/signals";
import type { Diagnostic } from "../../wasm/src/types";
import { running } from "./connection";
import { describeError, type Program, type Report, type Verdict } from "./messages";

/** How long a worker may take to let go of a stopped job before it is killed. */
const GRACE_MILLISECONDS = 250;

export type Phase =
  | "running"
  /** Waits for a line of input. */
  | "input"
  /** Ended by itself, well or badly. */
  | "done"
  | "stopped"
  /** Never started, because the program has errors. */
  | "rejected"
  /** The engine did not load, or crashed. */
  | "failed";

/** The page's side of a run or a search in the worker. */
export abstract class Job {
  readonly phase = signal<Phase>("running");
  /** Set by the time the phase is `rejected`. */
  verdict: Verdict | undefined;
  /** Set by the time the phase is `failed`. */
  failure = "";
  protected readonly handle = running.open({
    onReport: (report) => batch(() => this.receive(report)),
    onLost: (error) => this.fail(error),
  });

  constructor(readonly program: Program) {}

  get active(): boolean {
    return this.phase.value === "running" || this.phase.value === "input";
  }

  get errors(): Diagnostic[] {
    return this.verdict?.diagnostics.filter(({ severity }) => severity === "error") ?? [];
  }

  /** Takes effect at once: whatever the worker still sends is dropped. */
  stop(): void {
    if (!this.active) return;
    this.end("stopped");
    setTimeout(() => running.abandonIfUnwanted(), GRACE_MILLISECONDS);
  }

  protected abstract receive(report: Report): void;

  protected async follow(start: Promise<Verdict>): Promise<void> {
    try {
      this.verdict = await start;
      if (!this.verdict.ok) this.end("rejected");
    } catch (error) {
      this.fail(error);
    }
  }

  protected fail(error: unknown): void {
    this.failure = describeError(error);
    this.end("failed");
  }

  protected end(phase: Phase): void {
    if (!this.active) return;
    running.release(this.handle);
    this.phase.value = phase;
  }
}
