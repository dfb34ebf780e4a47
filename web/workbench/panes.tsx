import { OutputPane } from "../output/output-pane";
import { LazyTalkPane } from "../talk/lazy-pane";
import { TracePane } from "../trace/trace-pane";
import { TypesPane } from "../types/types-pane";
import { Tabs } from "../ui/tabs";
import { figure } from "../ui/text";
import type { Pane, Workbench } from "./workbench";

const NAMES: Record<Pane, string> = { types: "Types", output: "Output", trace: "Trace", talk: "Talk" };
const VIEWS = { types: TypesPane, output: OutputPane, trace: TracePane, talk: LazyTalkPane };

interface PanesProps {
  bench: Workbench;
  panes?: Pane[];
  onSelect?(pane: Pane): void;
}

/** Types, Output and Trace as tabs, and Talk where there is a use for it. They fill the height of their parent. */
export function Panes({ bench, panes: given, onSelect }: PanesProps) {
  const talks =
    bench.conversation.value || (!given && (bench.partners.value.length > 0 || bench.pane.value === "talk"));
  const panes: Pane[] = [
    ...(given ?? (["types", "output", "trace"] as const)),
    ...(talks ? (["talk"] as const) : []),
  ];
  const current = panes.includes(bench.pane.value) ? bench.pane.value : (panes[0] ?? "output");
  const events = bench.execution.value?.eventCount.value;
  const View = VIEWS[current];
  return (
    <Tabs
      label="Panes"
      tabs={panes.map((key) => ({
        key,
        name: NAMES[key],
        badge: key === "trace" && events ? figure(events) : undefined,
      }))}
      current={current}
      onSelect={(pane) => {
        bench.pane.value = pane;
        onSelect?.(pane);
      }}
    >
      <View bench={bench} />
    </Tabs>
  );
}
