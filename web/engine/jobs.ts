/** Inside the worker: runs and searches take turns, and messages are read between turns. */
import type { Conversation, Evaluation, Exploration, Run } from "../../wasm/src/types";
import type { Report } from "./messages";
import { OutputCap } from "./output-cap";

const TURN_MILLISECONDS = 10;
const REPORT_MILLISECONDS = 50;
const STEPS_PER_ADVANCE = 20_000;
/** The page unpacks each message in one go, so a message must fit well inside a frame. */
const EVENTS_PER_REPORT = 1000;
/** Of what an expression prints, the page shows the end. */
const LONGEST_PRINT = 10_000;

export interface Job {
  /** Does a little work, and says whether more can be done straight away. */
  advance(): boolean;
  report(): void;
  provideInput?(text: string | null): void;
  conversation?: Conversation;
  dispose(): void;
}

export function runJob(run: Run, send: (report: Report) => void): Job {
  const output = new OutputCap();
  return {
    advance() {
      const status = run.advance(STEPS_PER_ADVANCE);
      for (const chunk of run.takeOutput()) output.add(chunk);
      const events = run.takeEvents();
      for (let first = 0; first < events.length; first += EVENTS_PER_REPORT) {
        send({ type: "events", events: events.slice(first, first + EVENTS_PER_REPORT) });
      }
      return status === "running";
    },
    report() {
      const { overflow } = output;
      send({ type: "progress", output: output.take(), overflow, result: run.result() });
    },
    provideInput: (text) => run.provideInput(text),
    dispose: () => run.dispose(),
  };
}

export function explorationJob(exploration: Exploration, send: (report: Report) => void): Job {
  let progress = exploration.advance(1);
  return {
    advance() {
      if (progress.status === "running") progress = exploration.advance(STEPS_PER_ADVANCE);
      return progress.status === "running";
    },
    report: () => send({ type: "exploration", progress }),
    dispose: () => exploration.dispose(),
  };
}

export function evaluationJob(evaluation: Evaluation, send: (report: Report) => void): Job {
  let progress = evaluation.advance(1);
  let printed = "";
  return {
    advance() {
      const before = progress;
      progress = evaluation.advance(STEPS_PER_ADVANCE);
      for (const { text } of [...before.output.splice(0), ...progress.output.splice(0)]) printed += text;
      if (printed.length > LONGEST_PRINT + 1) printed = `…${printed.slice(-LONGEST_PRINT)}`;
      return progress.status === "running";
    },
    report() {
      const output = printed ? [{ stream: "stdout" as const, text: printed }] : [];
      send({ type: "evaluation", progress: { ...progress, output } });
    },
    dispose: () => evaluation.dispose(),
  };
}

export function conversationJob(conversation: Conversation, send: (report: Report) => void): Job {
  return {
    conversation,
    advance: () => conversation.advance(STEPS_PER_ADVANCE) === "running",
    report: () => send({ type: "turn", turn: conversation.takeTurn() }),
    dispose: () => conversation.dispose(),
  };
}

export class Turns {
  /** The jobs that can go on, next first, each with the time of its last report. */
  private readonly ready = new Map<Job, number>();
  /** Unlike a timer, a message is not delayed in a background tab. */
  private readonly alarm = new MessageChannel();
  private alarmSet = false;

  constructor(onCrash: (error: unknown) => void) {
    this.alarm.port1.onmessage = () => {
      this.alarmSet = false;
      try {
        this.takeTurn();
      } catch (error) {
        onCrash(error);
      }
    };
  }

  resume(job: Job): void {
    this.ready.set(job, 0);
    this.setAlarm();
  }

  remove(job: Job): void {
    this.ready.delete(job);
  }

  private setAlarm(): void {
    if (this.alarmSet || this.ready.size === 0) return;
    this.alarmSet = true;
    this.alarm.port2.postMessage(null);
  }

  private takeTurn(): void {
    const [next] = this.ready;
    if (!next) return;
    const [job, reported] = next;
    this.ready.delete(job);

    const start = performance.now();
    let more = job.advance();
    while (more && performance.now() - start < TURN_MILLISECONDS) more = job.advance();

    const due = !more || start - reported >= REPORT_MILLISECONDS;
    if (due) job.report();
    if (more) this.ready.set(job, due ? start : reported);
    this.setAlarm();
  }
}
