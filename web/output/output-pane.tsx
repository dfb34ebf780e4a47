import { useLayoutEffect, useRef } from "preact/hooks";
import { sameText } from "../engine/checker";
import type { Execution } from "../engine/execution";
import { DeadlockPicture } from "../trace/deadlock";
import { Failure, Notice } from "../ui/notice";
import { count, Prose } from "../ui/text";
import { DiagnosticList, Place } from "../workbench/diagnostics";
import type { Workbench } from "../workbench/workbench";
import { InputLine, PreparedInput } from "./input";
import { describeRun, misfits } from "./run-status";
import { Misfit, SearchReport } from "./search-report";
import { TranscriptView } from "./transcript-view";
import { Trials, TryLine } from "./try";

/** How near the end the reader must be for the pane to follow new output. */
const FOLLOW_PIXELS = 40;

/** Why a run or a search gave nothing, if it did not start or the engine failed. */
export function Obstacle({ bench }: { bench: Workbench }) {
  const search = bench.execution.value ? undefined : bench.search.value;
  const job = bench.execution.value ?? search;
  if (job?.phase.value === "failed") {
    return <Failure message={job.failure} onRetry={() => (search ? bench.findDeadlock() : bench.run())} />;
  }
  const first = job?.phase.value === "rejected" ? job.errors[0] : undefined;
  if (!job || !first) return null;
  if (!sameText(job.program, bench.whole.value))
    return <p class="empty">The program has changed. Run it again.</p>;
  return (
    <Notice tone="error">
      <p>The program did not start, because it has {count(job.errors.length, "error")}.</p>
      <p>
        <Prose text={first.message} /> <Place bench={bench} range={first.range} />
      </p>
    </Notice>
  );
}

function Ending({ bench, execution }: { bench: Workbench; execution: Execution }) {
  const result = execution.result.value;
  if (execution.phase.value !== "done" || !result) return null;
  if (misfits(execution)) return <Misfit bench={bench} message={result.diagnostics.at(-1)?.message ?? ""} />;
  const silent = result.status === "finished" && execution.output.value.length === 0;
  return (
    <>
      {silent && (
        <p class="muted">
          The program printed nothing.{" "}
          <Prose
            text={
              execution.verdict?.dialect === 5
                ? "FreeST 5 evaluates each declaration in turn, so write a line such as `_ = print 42`."
                : "A run starts at `main`."
            }
          />
        </p>
      )}
      {result.status === "deadlock" && <DeadlockPicture trace={execution.trace} result={result} />}
      <DiagnosticList bench={bench} diagnostics={result.diagnostics} current={bench.runIsCurrent.value} />
    </>
  );
}

export function OutputPane({ bench }: { bench: Workbench }) {
  const execution = bench.execution.value;
  const search = bench.search.value;
  const scroller = useRef<HTMLElement>(null);
  const following = useRef(true);
  const status = execution && describeRun(execution);
  const output = execution?.output.value;
  const overflow = execution?.overflow.value;
  const asking = execution?.phase.value === "input";
  const trial = bench.trials.value.at(-1);

  useLayoutEffect(() => {
    following.current = true;
  }, [execution]);
  useLayoutEffect(() => {
    const element = scroller.current;
    if (element && following.current && output?.length) element.scrollTop = element.scrollHeight;
  }, [output, overflow, asking]);

  useLayoutEffect(() => {
    if (trial) scroller.current?.scrollTo(0, scroller.current.scrollHeight);
  }, [trial, trial?.phase.value]);

  function noteScroll({ currentTarget }: { currentTarget: HTMLElement }) {
    const { scrollHeight, scrollTop, clientHeight } = currentTarget;
    following.current = scrollHeight - scrollTop - clientHeight < FOLLOW_PIXELS;
  }

  return (
    <div class="output-pane">
      <section
        class="output-body"
        aria-label="Printed text"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls it
        tabIndex={0}
        ref={scroller}
        onScroll={noteScroll}
      >
        {search && <SearchReport bench={bench} search={search} />}
        {!execution && !search && !trial && <p class="empty">What the program prints will appear here.</p>}
        <Obstacle bench={bench} />
        {output && <TranscriptView blocks={output} overflow={overflow} />}
        {execution && <Ending bench={bench} execution={execution} />}
        <Trials bench={bench} />
      </section>
      {execution && asking && <InputLine execution={execution} />}
      {!asking && <TryLine bench={bench} />}
      <PreparedInput bench={bench} />
      <div class={`run-status tone-${status?.tone ?? "note"}`}>
        <span class="run-state" role="status">
          {status?.state ?? (search?.active ? "Searching…" : "Ready")}
        </span>
        <span class="muted">{status?.detail}</span>
      </div>
    </div>
  );
}
