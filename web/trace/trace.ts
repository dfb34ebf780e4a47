import type { EventKind, TraceEvent } from "../../wasm/src/types";

export interface Process {
  name: string;
  /** The indices of its `fork` and its `exit`. */
  forked?: number;
  exited?: number;
}

export function isSending(kind: EventKind): boolean {
  return kind === "send" || kind === "select" || kind === "close";
}

/** The events of a run, indexed as they arrive so that no view has to search them. */
export class Trace {
  readonly events: TraceEvent[] = [];
  readonly processes: Process[];
  /** The numbers of the channels seen, in order of appearance. */
  readonly channels = new Set<number>();
  private readonly receipts = new Map<number, TraceEvent>();
  private readonly namesakes = new Map<string, number>();

  constructor(mainName = "main") {
    this.processes = [{ name: mainName }];
    this.namesakes.set(mainName, 1);
  }

  add(event: TraceEvent): void {
    this.events.push(event);
    if (event.channel !== undefined) this.channels.add(event.channel);
    if (event.sent !== undefined) this.receipts.set(event.sent, event);
    if (event.child !== undefined) {
      const name = event.value || "process";
      this.processes[event.child] = { name, forked: event.index };
      this.namesakes.set(name, (this.namesakes.get(name) ?? 0) + 1);
    }
    const process = this.processes[event.process];
    if (process && event.kind === "exit") process.exited = event.index;
  }

  /** The receive of a send, or the send of a receive. */
  partnerOf(event: TraceEvent): TraceEvent | undefined {
    return event.sent === undefined ? this.receipts.get(event.index) : this.events[event.sent];
  }

  /** Processes that run the same function are told apart by their numbers. */
  nameOf(process: number, fallback = "process"): string {
    const name = this.processes[process]?.name ?? fallback;
    return process === 0 || this.namesakes.get(name) === 1 ? name : `${name} #${process}`;
  }
}
