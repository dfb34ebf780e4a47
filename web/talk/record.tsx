/** What has been said so far: in a line, and as a chart. */
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { TalkEntry } from "../../wasm/src/types";
import { Chart } from "../trace/chart";
import { ChartView } from "../trace/chart-view";
import type { Trace } from "../trace/trace";
import { Code, Prose, shorten } from "../ui/text";

const LONGEST_REPLY = 120;

const SIGNS: Partial<Record<TalkEntry["action"], [sign: string, words: string, direction: string]>> = {
  send: ["!", "you send", "out"],
  select: ["+", "you select", "out"],
  close: ["", "you", "out"],
  receive: ["?", "you receive", "in"],
  match: ["&", "it selects", "in"],
  wait: ["", "you", "in"],
};

function Entry({ entry: { action, end, text, type, stream }, named }: { entry: TalkEntry; named: boolean }) {
  if (action === "argument") return null;
  if (action === "print") return <pre class={stream}>{text}</pre>;
  if (action === "refusal") {
    return (
      <p class="talk-refusal">
        <Prose text={text} />
      </p>
    );
  }
  if (action === "return") {
    return text && type !== "()" ? (
      <p>
        <span class="muted">It returns </span>
        <Code text={text} />
        <code class="muted"> : {type}</code>
      </p>
    ) : null;
  }
  const [sign, words, direction] = SIGNS[action] ?? [];
  return (
    <span class={`action ${direction}`} title={type && `${words} a value of type ${type}`}>
      <span class="unseen">{words} </span>
      {named && end && <span class="muted">{end} </span>}
      <span aria-hidden="true">{sign}</span>
      {action === "wait" ? action : text}
    </span>
  );
}

/** The last value received since the reader last sent or selected. */
export function Reply({ entries }: { entries: readonly TalkEntry[] }) {
  const last = entries.findLast(
    ({ action }) => action === "receive" || action === "send" || action === "select",
  );
  if (last?.action !== "receive") return null;
  return (
    <p class="talk-reply">
      <span class="muted">You receive </span>
      <Code text={shorten(last.text, LONGEST_REPLY)} />
    </p>
  );
}

export function Log({ entries }: { entries: readonly TalkEntry[] }) {
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => scroller.current?.scrollTo(0, scroller.current.scrollHeight), [entries]);
  const named = new Set(entries.flatMap(({ end }) => end ?? [])).size > 1;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls it
    <div class="talk-log" role="log" aria-label="Conversation" tabIndex={0} ref={scroller}>
      <span class="caption">
        {entries.some(({ action }) => action !== "argument") ? "So far" : "Nothing has been said yet."}
      </span>
      {entries.map((entry) => (
        <Entry entry={entry} named={named} />
      ))}
    </div>
  );
}

export function GrowingChart({ trace, recorded }: { trace: Trace; recorded: number }) {
  const chart = useMemo(() => new Chart(trace), [trace, recorded]);
  const [picked, setPicked] = useState<{ chart: Chart; index: number | undefined }>();
  if (recorded === 0) return null;
  return (
    <div class="chart-frame">
      <ChartView
        chart={chart}
        selected={picked?.chart === chart ? picked.index : recorded - 1}
        line={undefined}
        onPick={(row) => setPicked({ chart, index: chart.events[row]?.index })}
      />
    </div>
  );
}
