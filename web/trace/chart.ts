/** Which events a sequence chart shows, and where. Each event has a row, and each process a column. */
import type { BlockedProcess, RunResult, TraceEvent } from "../../wasm/src/types";
import { isSending, type Trace } from "./trace";

export const ROW_HEIGHT = 26;

export interface Filter {
  channel?: number | undefined;
  process?: number | undefined;
}

function matches(trace: Trace, event: TraceEvent, { channel, process }: Filter): boolean {
  const onChannel =
    channel === undefined ||
    event.channel === channel ||
    event.passes?.some((end) => end.channel === channel);
  if (!onChannel) return false;
  if (process === undefined || event.process === process || event.child === process) return true;
  return trace.partnerOf(event)?.process === process;
}

export class Chart {
  readonly events: TraceEvent[];
  /** Their rows follow those of the events. */
  readonly blocked: BlockedProcess[];
  /** The process of each column. */
  readonly columns: number[] = [];
  private readonly columnOfProcess: Int32Array;
  /** The trace holds everything that happened, so what is missing from it did not happen. */
  private readonly whole: boolean;

  /** `result` is that of a run that has ended by itself. */
  constructor(
    readonly trace: Trace,
    filter: Filter = {},
    result?: RunResult,
  ) {
    const { channel, process } = filter;
    const filtered = channel !== undefined || process !== undefined;
    this.events = filtered
      ? trace.events.filter((event) => matches(trace, event, filter))
      : trace.events.slice();
    this.whole = result?.droppedEvents === 0;
    this.blocked = (this.whole ? (result?.blocked ?? []) : []).filter(
      (wait) => wait.channel === (channel ?? wait.channel) && wait.process === (process ?? wait.process),
    );

    let most = trace.processes.length;
    for (const rows of [this.events, this.blocked])
      for (const row of rows) most = Math.max(most, row.process + 1);
    this.columnOfProcess = new Int32Array(most);
    for (const event of this.events) {
      this.columnOfProcess[event.process] = 1;
      if (event.child !== undefined) this.columnOfProcess[event.child] = 1;
    }
    for (const wait of this.blocked) this.columnOfProcess[wait.process] = 1;
    this.columnOfProcess.forEach((present, number) => {
      if (present) this.columnOfProcess[number] = this.columns.push(number) - 1;
    });
  }

  get rowCount(): number {
    return this.events.length + this.blocked.length;
  }

  columnOf(process: number): number {
    return this.columnOfProcess[process] ?? 0;
  }

  /** The row of the first event whose index is at least `index`. */
  rowFrom(index: number): number {
    let [low, high] = [0, this.events.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.events[middle]?.index ?? index) < index) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  rowOf(index: number | undefined): number | undefined {
    if (index === undefined) return undefined;
    const row = this.rowFrom(index);
    return this.events[row]?.index === index ? row : undefined;
  }

  isUnreceived(event: TraceEvent): boolean {
    return this.whole && isSending(event.kind) && !this.trace.partnerOf(event);
  }
}

/** Where the lifelines stand. The margins hold the labels of the outermost ones. */
export class Spacing {
  readonly gap: number;
  readonly margin: number;
  readonly width: number;

  constructor(columns: number, available: number, wantedMargin = available < 480 ? 116 : 140) {
    const gaps = Math.max(0, columns - 1);

    this.gap = Math.floor(Math.min(260, Math.max(80, (available - 2 * wantedMargin) / Math.max(1, gaps))));
    this.margin = Math.floor(Math.max(70, (available - gaps * this.gap) / 2));
    this.width = 2 * this.margin + gaps * this.gap;
  }

  x(column: number): number {
    return this.margin + column * this.gap;
  }

  /** The first column at or right of `left`, and the first right of `right`. */
  columnsBetween(left: number, right: number): [number, number] {
    const at = (x: number) => Math.max(0, Math.ceil((x - this.margin) / this.gap));
    return [at(left), at(right)];
  }
}
