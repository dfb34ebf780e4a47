import type { TraceEvent } from "../../wasm/src/types";
import { download } from "../ui/download";
import type { Chart, Filter } from "./chart";
import { channelName } from "./describe";
import { toJson, toMermaid, toSvg } from "./export";
import { literal } from "./palette";

/** A menu lists this many, and besides them those of the selected event. */
const MOST_OPTIONS = 100;

interface PickerProps {
  label: string;
  everything: string;
  value: number | undefined;
  numbers: Iterable<number>;
  extra: number | undefined;
  nameOf(number: number): string;
  onChange(number: number | undefined): void;
}

function Picker({ label, everything, value, numbers, extra, nameOf, onChange }: PickerProps) {
  const listed = new Set<number>();
  for (const number of numbers) if (listed.add(number).size >= MOST_OPTIONS) break;
  for (const number of [extra, value]) if (number !== undefined) listed.add(number);
  return (
    <select
      aria-label={label}
      value={value ?? ""}
      onChange={({ currentTarget }) =>
        onChange(currentTarget.value ? Number(currentTarget.value) : undefined)
      }
    >
      <option value="">{everything}</option>
      {[...listed].map((number) => (
        <option key={number} value={number}>
          {nameOf(number)}
        </option>
      ))}
    </select>
  );
}

interface FiltersProps {
  chart: Chart;
  event: TraceEvent | undefined;
  filter: Filter;
  onChange(filter: Filter): void;
}

export function Filters({ chart: { trace }, event, filter, onChange }: FiltersProps) {
  const processes = trace.processes.slice(0, MOST_OPTIONS).flatMap((_, number) => number);
  return (
    <>
      <Picker
        label="Filter by channel"
        everything="All channels"
        value={filter.channel}
        numbers={trace.channels}
        extra={event?.channel}
        nameOf={channelName}
        onChange={(channel) => onChange({ ...filter, channel })}
      />
      <Picker
        label="Filter by process"
        everything="All processes"
        value={filter.process}
        numbers={processes}
        extra={event?.process}
        nameOf={(process) => trace.nameOf(process)}
        onChange={(process) => onChange({ ...filter, process })}
      />
    </>
  );
}

export function Exports({ chart }: { chart: Chart }) {
  const formats: Record<string, (inside: Element) => void> = {
    SVG: (inside) => download("trace.svg", "image/svg+xml", toSvg(chart, literal(inside))),
    Mermaid: () => download("trace.mmd", "text/plain", toMermaid(chart)),
    JSON: () => download("trace.json", "application/json", toJson(chart)),
  };
  return (
    <span class="exports">
      <span class="muted">Export</span>
      {Object.entries(formats).map(([name, save]) => (
        <button
          type="button"
          class="link"
          aria-label={`Export as ${name}`}
          onClick={(event) => save(event.currentTarget)}
        >
          {name}
        </button>
      ))}
    </span>
  );
}
