import type { ExploreProgress } from "../../wasm/src/types";
import { sameText } from "../engine/checker";
import type { Program } from "../engine/messages";
import type { Search } from "../engine/search";
import { Notice } from "../ui/notice";
import { count, figure } from "../ui/text";
import type { Workbench } from "../workbench/workbench";

interface ReportProps {
  bench: Workbench;
  search: Search;
  progress: ExploreProgress;
}

const LONGER_STATES = 10_000_000;
const LIMITS = {
  states: "its limit of states",
  work: "its limit of work",
  memory: "the page's memory limit of 512 MiB",
  run: "a limit on calls or processes",
};

function effort({ tried = 0, states = 0 }: Partial<ExploreProgress> = {}): string {
  return `${count(tried, "schedule")} and ${count(states, "state")}`;
}

function Action({ name, onClick }: { name: string; onClick(): void }) {
  return (
    <button type="button" onClick={onClick}>
      {name}
    </button>
  );
}

function Failing({ bench, progress: { verdict, seed, tried, states } }: ReportProps) {
  const showTrace = () => {
    bench.pane.value = "trace";
  };
  return (
    <Notice tone="warning" actions={<Action name="Show the trace" onClick={showTrace} />}>
      Found {verdict === "deadlock" ? "a deadlock" : "a run-time error"}{" "}
      {seed === undefined
        ? `after searching ${count(states, "state")}. Its schedule`
        : `in schedule ${figure(tried)}. Seed ${seed}`}{" "}
      replays it, here and in a link.
    </Notice>
  );
}

function sameQuestion(a: Program, b: Program): boolean {
  return sameText(a, b) && (a.channels === "sync") === (b.channels === "sync") && a.stdin === b.stdin;
}

function Proof({ bench, search: { program }, progress: { readsInput, oneRun, states } }: ReportProps) {
  if (!sameQuestion(program, bench.whole.value)) {
    return (
      <Notice tone="note" actions={<Action name="Search again" onClick={() => bench.findDeadlock()} />}>
        The program, its input or its channels have changed since the proof.
      </Notice>
    );
  }
  const input = program.stdin ? "the input given in advance" : "empty input";
  return (
    <Notice tone="check">
      <p>
        Proved: no schedule reaches a deadlock or a run-time error, with{" "}
        {program.channels === "sync" ? "synchronous" : "buffered"} channels and{" "}
        {readsInput ? input : "any input"}.
      </p>
      <p class="muted">
        {oneRun
          ? "One run is enough: no two processes compete for an end of a channel, as on linear channels they never can, so the order of their steps changes nothing."
          : `The search covered every order that matters, in ${count(states, "state")}.`}
      </p>
    </Notice>
  );
}

function Doubt({ bench, search, progress }: ReportProps) {
  const { limit = "run", unfinished } = progress;
  const canGoOn = (limit === "states" || limit === "work") && search.maxStates === undefined;
  return (
    <Notice
      tone="note"
      actions={canGoOn && <Action name="Search longer" onClick={() => bench.findDeadlock(LONGER_STATES)} />}
    >
      <p>
        No proof: the search found nothing wrong in {effort(progress)}, and then reached {LIMITS[limit]}.
      </p>
      {unfinished > 0 && (
        <p class="muted">No search ends if a counter, a queue or the number of processes grows for ever.</p>
      )}
    </Notice>
  );
}

export function SearchReport({ bench, search }: { bench: Workbench; search: Search }) {
  const progress = search.progress.value;
  const phase = search.phase.value;
  if (phase === "rejected" || phase === "failed") return null;

  if (search.active) {
    return (
      <div class="search-progress">
        <p>Looking for a deadlock: {effort(progress)} so far</p>
        <progress aria-label="Search" />
      </div>
    );
  }
  if (!progress?.verdict) {
    return <Notice tone="note">No proof: the search was stopped after {effort(progress)}.</Notice>;
  }
  const Report = { proved: Proof, deadlock: Failing, error: Failing, unknown: Doubt }[progress.verdict];
  return <Report bench={bench} search={search} progress={progress} />;
}

export function Misfit({ bench, message }: { bench: Workbench; message: string }) {
  const runWithout = () => {
    bench.set({ schedule: undefined });
    bench.run();
  };
  return (
    <Notice tone="warning" actions={<Action name="Run without it" onClick={runWithout} />}>
      <p>{message}</p>
      <p class="muted">A schedule belongs to the program, input and channel mode that it was found for.</p>
    </Notice>
  );
}
