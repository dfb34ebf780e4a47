import type { TraceEvent } from "../../wasm/src/types";
import { Code } from "../ui/text";
import { Place } from "../workbench/diagnostics";
import type { Workbench } from "../workbench/workbench";
import type { Chart } from "./chart";
import { endName, sentenceOf } from "./describe";

interface DetailsProps {
  bench: Workbench;
  chart: Chart;
  event: TraceEvent | undefined;
  onSelect(index: number): void;
}

export function EventDetails({ bench, chart, event, onSelect }: DetailsProps) {
  if (!event) {
    return (
      <section class="event-details muted" aria-label="Selected event">
        Select an event, or step through them, to see where it is in the source and what is left of its
        protocol.
      </section>
    );
  }
  const { trace } = chart;
  const { channel, end, remaining, range } = event;
  const partner = trace.partnerOf(event);
  const current = bench.runIsCurrent.value;
  return (
    <section class="event-details" aria-label="Selected event">
      <p>
        <strong>{sentenceOf(trace, event)}</strong>{" "}
        {current && range && <Place bench={bench} range={range} />}
      </p>
      {partner && (
        <p class="muted">
          {event.sent === undefined ? "Received" : "Sent"} by {trace.nameOf(partner.process)} in{" "}
          <button type="button" class="link" onClick={() => onSelect(partner.index)}>
            event {partner.index + 1}
          </button>
          {current && partner.range && [", ", <Place bench={bench} range={partner.range} />]}
        </p>
      )}
      {chart.isUnreceived(event) && <p class="muted">Nobody received this message.</p>}
      {channel !== undefined && end !== undefined && remaining !== undefined && (
        <p class="remaining">
          <span class="muted">Left to do at end {endName({ channel, end })}: </span>
          <Code text={remaining} />
        </p>
      )}
    </section>
  );
}
