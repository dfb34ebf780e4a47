import { useEffect, useMemo, useState } from "preact/hooks";
import type { Execution } from "../engine/execution";
import { Obstacle } from "../output/output-pane";
import { Icon } from "../ui/icon";
import { Notice } from "../ui/notice";
import { count, figure } from "../ui/text";
import type { Workbench } from "../workbench/workbench";
import { Chart, type Filter } from "./chart";
import { ChartView } from "./chart-view";
import { DeadlockPicture } from "./deadlock";
import { EventDetails } from "./event-details";
import { Exports, Filters } from "./trace-tools";
import { Transport } from "./transport";

interface Props {
  bench: Workbench;
  execution: Execution;
}

/** What the reader must know about the run to read its chart rightly. */
function Circumstances({ bench, execution }: Props) {
  const result = execution.result.value;
  const phase = execution.phase.value;
  const output = (
    <button
      type="button"
      onClick={() => {
        bench.pane.value = "output";
      }}
    >
      Show the output
    </button>
  );
  return (
    <>
      {!bench.runIsCurrent.value && (
        <Notice tone="note">This is the trace of the program before your last edit.</Notice>
      )}
      {phase === "input" && (
        <Notice tone="warning" actions={output}>
          The program is waiting for input.
        </Notice>
      )}
      {(result?.status === "error" || result?.status === "limit") && (
        <Notice tone="error" actions={output}>
          The run ended {result.status === "error" ? "with an error" : "at a limit"}.
        </Notice>
      )}
      {result && result.droppedEvents > 0 && (
        <p class="omission">
          The page keeps the first {figure(execution.eventCount.value)} events;{" "}
          {count(result.droppedEvents, "later one")} left out.
        </p>
      )}
      {result?.status === "deadlock" && (
        <details class="deadlock-section" open>
          <summary>Deadlock: who waits for whom</summary>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls it */}
          <div tabIndex={0}>
            <DeadlockPicture trace={execution.trace} result={result} />
          </div>
        </details>
      )}
    </>
  );
}

function LibrarySwitch({ bench, execution }: Props) {
  if ((execution.verdict?.dialect ?? 2) === 2) return null;
  function rerun(traceLibrary: boolean) {
    bench.set({ traceLibrary: traceLibrary || undefined });
    bench.run(execution.settings);
  }
  return (
    <label class="switch" title="Runs again, and also shows the library's traffic with the console and files">
      <input
        type="checkbox"
        checked={execution.program.traceLibrary ?? false}
        onChange={(event) => rerun(event.currentTarget.checked)}
      />
      Library
    </label>
  );
}

function RecordedTrace({ bench, execution }: Props) {
  const [filter, setFilter] = useState<Filter>({});
  useEffect(() => setFilter({}), [execution]);
  const { trace } = execution;
  const recorded = execution.eventCount.value;
  const ending = execution.phase.value === "done" ? execution.result.value : undefined;
  const chart = useMemo(() => new Chart(trace, filter, ending), [trace, recorded, filter, ending]);

  const selected = execution.selected.value;
  const event = trace.events[selected ?? -1];
  const line = bench.runIsCurrent.value ? bench.cursor.value?.line : undefined;
  const atLine = useMemo(
    () => (line ? chart.events.filter(({ range }) => range?.start.line === line) : []),
    [chart, line],
  );

  function select(index: number | undefined) {
    if (index !== undefined) execution.selected.value = index;
  }
  function pick(row: number) {
    const wait = chart.blocked[row - chart.events.length];
    if (wait?.range && bench.runIsCurrent.value) bench.goTo(wait.range);
    select(chart.events[row]?.index);
  }
  const nextAtLine = () => select((atLine.find(({ index }) => index > (selected ?? -1)) ?? atLine[0])?.index);

  return (
    <div class="trace-pane">
      <div class="trace-tools">
        <Filters chart={chart} event={event} filter={filter} onChange={setFilter} />
        <LibrarySwitch bench={bench} execution={execution} />
        <Exports chart={chart} />
      </div>
      <Circumstances bench={bench} execution={execution} />
      <div class="chart-frame">
        {chart.rowCount > 0 ? (
          <ChartView chart={chart} selected={selected} line={line} onPick={pick} />
        ) : (
          <p class="empty">
            {execution.active
              ? "No events yet."
              : recorded
                ? "No event passes both filters."
                : "The run had no events."}
          </p>
        )}
        {atLine.length > 0 && (
          <button type="button" class="at-line" onClick={nextAtLine}>
            {count(atLine.length, "event")} from line {line}
            <Icon name="next" />
          </button>
        )}
      </div>
      <Transport row={chart.rowOf(selected)} rows={chart.events.length} onPick={pick} />
      <EventDetails bench={bench} chart={chart} event={event} onSelect={select} />
    </div>
  );
}

export function TracePane({ bench }: { bench: Workbench }) {
  const execution = bench.execution.value;
  if (!execution) {
    return (
      <div class="empty">
        <p>
          A trace shows every message of a run, from the process that sends it to the one that receives it.
        </p>
        <button type="button" onClick={() => bench.run()}>
          <Icon name="play" />
          Record a trace
        </button>
      </div>
    );
  }
  const phase = execution.phase.value;
  if (phase !== "rejected" && phase !== "failed")
    return <RecordedTrace bench={bench} execution={execution} />;
  return (
    <div class="output-body">
      <Obstacle bench={bench} />
    </div>
  );
}
