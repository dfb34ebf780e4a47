import type { Search } from "../engine/search";
import { Notice } from "../ui/notice";
import { count, figure } from "../ui/text";
import type { Workbench } from "../workbench/workbench";

export function SearchReport({ bench, search }: { bench: Workbench; search: Search }) {
  const { status, tried = 0, runs, unfinished = 0, seed, result } = search.progress.value ?? {};
  const phase = search.phase.value;
  if (phase === "rejected" || phase === "failed") return null;

  if (search.active) {
    return (
      <div class="search-progress">
        <p>
          Looking for a deadlock: {figure(tried)} {runs && `of ${figure(runs)} `}schedules tried
        </p>
        <progress aria-label="Schedules tried" value={tried} max={runs} />
      </div>
    );
  }
  if (status === "found") {
    const showTrace = () => {
      bench.pane.value = "trace";
    };
    return (
      <Notice
        tone="warning"
        actions={
          <button type="button" onClick={showTrace}>
            Show the trace
          </button>
        }
      >
        Found {result?.status === "deadlock" ? "a deadlock" : "a run-time error"} in schedule {figure(tried)}.{" "}
        {seed === undefined ? "It needs no seed." : `Seed ${seed} replays it, here and in a link.`}
      </Notice>
    );
  }
  return (
    <Notice tone="note">
      {phase === "stopped" && "The search was stopped. "}
      No deadlock in {count(tried, "schedule")}
      {unfinished > 0 && `, of which ${figure(unfinished)} were cut short at the step limit`}. This is no
      proof: another schedule may still fail.
    </Notice>
  );
}
