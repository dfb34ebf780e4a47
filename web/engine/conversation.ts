import { signal } from "@preact/signals";
import type { Refusal, TalkEntry, Turn } from "../../wasm/src/types";
import { Trace } from "../trace/trace";
import { running } from "./connection";
import { Job } from "./job";
import type { Program, Report, Talk } from "./messages";

/** The page keeps the latest entries, and the end of a long text. */
const MOST_ENTRIES = 300;
const LONGEST_PRINT = 10_000;

/** A conversation with a process, started by constructing it. It stays open after its end, for `client`. */
export class Conversation extends Job {
  readonly turn = signal<Turn | undefined>(undefined);
  readonly entries = signal<readonly TalkEntry[]>([]);
  /** Only ever grows, with each new `turn`. */
  readonly trace = new Trace("your side");

  constructor(
    program: Program,
    private readonly start: Talk,
    private readonly maxSteps?: number,
  ) {
    super(program);
    void this.follow(running.call("talk", this.handle, program, start, maxSteps));
  }

  /** The reader has started it. One from a link has a limit on its steps. */
  get isAsked(): boolean {
    return this.maxSteps === undefined;
  }

  /** All that has been said, from which the same conversation can be had again. */
  get talk(): Talk {
    const turn = this.turn.value;
    const isReplaying = !turn || (turn.status === "running" && turn.lines.length < this.start.lines.length);
    return isReplaying ? this.start : { ...this.start, lines: turn.lines };
  }

  check(line: string): Promise<Refusal | undefined> {
    return running.call("checkLine", this.handle, line);
  }

  /** A call fails only when the conversation is gone, which its phase tells. */
  say(line: string): Promise<Refusal | undefined> {
    return running.call("say", this.handle, line).catch(() => undefined);
  }

  client(): Promise<string | undefined> {
    return running.call("client", this.handle).catch(() => undefined);
  }

  protected receive(report: Report): void {
    if (report.type !== "turn") return;
    const { turn } = report;
    for (const event of turn.events) this.trace.add(event);
    const entries = [...this.entries.peek()];
    for (const entry of turn.entries) {
      const last = entries.at(-1);
      if (entry.action === "print" && last?.stream === entry.stream) {
        entry.text = (entries.pop()?.text ?? "") + entry.text;
      }
      if (entry.text.length > LONGEST_PRINT + 1) entry.text = `…${entry.text.slice(-LONGEST_PRINT)}`;
      entries.push(entry);
    }
    if (turn.entries.length > 0) this.entries.value = entries.slice(-MOST_ENTRIES);
    this.turn.value = turn;
    this.phase.value = turn.status === "running" ? "running" : "input";
  }
}
