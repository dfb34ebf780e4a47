import { batch, signal } from "@preact/signals";
import { checking } from "./connection";
import { describeError, type Program, type Queries, type Verdict } from "./messages";

/** One checked version of a program. It answers questions until a newer version replaces it. */
export class Checked {
  constructor(
    readonly handle: number,
    readonly program: Program,
    readonly verdict: Verdict,
  ) {}

  ask<Name extends keyof Queries>(
    name: Name,
    ...parameters: Parameters<Queries[Name]>
  ): Promise<ReturnType<Queries[Name]>> {
    const answer = checking.call("query", this.handle, name, parameters);
    return answer as Promise<ReturnType<Queries[Name]>>;
  }
}

/** Follows a changing program. Versions that are replaced while the worker is busy are skipped. */
export class Checker {
  readonly checked = signal<Checked | undefined>(undefined);
  /** Why there is no answer: the engine did not load, or crashed. */
  readonly failure = signal<string | undefined>(undefined);
  private wanted: Program | undefined;
  private work: Promise<void> | undefined;

  update(program: Program): void {
    if (this.wanted && sameText(this.wanted, program)) return;
    this.wanted = program;
    this.retry();
  }

  retry(): void {
    this.work ??= this.catchUp().finally(() => {
      this.work = undefined;
    });
  }

  /** The analysis of the latest text, once there is one. */
  async current(): Promise<Checked | undefined> {
    await this.work;
    return this.checked.peek();
  }

  dispose(): void {
    this.wanted = undefined;
    this.publish(undefined, undefined);
  }

  private async catchUp(): Promise<void> {
    let tried: Program | undefined;
    while (this.wanted && this.wanted !== tried) {
      tried = this.wanted;
      await this.check(tried);
    }
  }

  private async check(program: Program): Promise<void> {
    const handle = checking.open({ onLost: (error) => this.publish(undefined, error.message) });
    try {
      const { milliseconds, ...verdict } = await checking.call("check", handle, program);
      if (program !== this.wanted) {
        checking.release(handle);
        return;
      }
      // Shows in the browser's profiler, and is what the benchmark reads.
      performance.clearMeasures("parley:check");
      performance.measure("parley:check", { end: performance.now(), duration: milliseconds });
      this.publish(new Checked(handle, program, verdict), undefined);
    } catch (error) {
      checking.release(handle);
      this.publish(undefined, describeError(error));
    }
  }

  private publish(checked: Checked | undefined, failure: string | undefined): void {
    const old = this.checked.peek();
    if (old) checking.release(old.handle);
    batch(() => {
      this.checked.value = checked;
      this.failure.value = failure;
    });
  }
}

export function sameText(a: Program, b: Program): boolean {
  const sameSurroundings = () =>
    a.surroundings === b.surroundings || JSON.stringify(a.surroundings) === JSON.stringify(b.surroundings);
  return a.source === b.source && sameSurroundings() && a.dialect === b.dialect && a.infer === b.infer;
}
