/** A chart as a file. Whatever came from the program stays text in each format. */
import { render } from "preact";
import { figure, shorten } from "../ui/text";
import { type Chart, ROW_HEIGHT, Spacing } from "./chart";
import { actionOf, channelName, waitOf } from "./describe";
import { Drawing, LONGEST_CAPTION } from "./drawing";
import type { Palette } from "./palette";
import { CHARACTER_WIDTH } from "./shapes";
import { isSending } from "./trace";

/** Viewers give up on larger pictures. */
const MOST_SVG_ROWS = 2000;
const WIDEST_SVG = 8000;
const HEADER_HEIGHT = 36;
/** Mermaid refuses a longer text. The margin is for the first line, and for a last that tells of the cut. */
const LONGEST_MERMAID = 50_000;
const MERMAID_MARGIN = 200;

export function toJson({ trace, events, columns, blocked }: Chart): string {
  const processes = columns.map((process) => ({ process, name: trace.processes[process]?.name }));
  return `${JSON.stringify({ processes, events, blocked }, undefined, 1)}\n`;
}

/** Mermaid reads `#59;` as the character of that number, and gives a meaning to most punctuation. */
function mermaidText(text: string): string {
  return text.replace(/[^\p{L}\p{N} !?+,.]/gu, (character) => `#${character.codePointAt(0)};`);
}

/** Each row of the chart as a line of Mermaid, with the processes that it names. */
function* mermaidRows(chart: Chart): Generator<[line: string, ...processes: number[]]> {
  const note = (process: number, text: string) => `Note over p${process}: ${mermaidText(text)}`;
  for (const event of chart.events) {
    const { process, channel, child } = event;
    if (event.sent !== undefined) continue;
    const text = (channel === undefined ? "" : `${channelName(channel)} `) + actionOf(event);
    const receiver = isSending(event.kind) ? chart.trace.partnerOf(event)?.process : undefined;
    if (child !== undefined) yield [`p${process}-->>p${child}: fork`, process, child];
    else if (receiver !== undefined)
      yield [`p${process}->>p${receiver}: ${mermaidText(text)}`, process, receiver];
    else yield [note(process, chart.isUnreceived(event) ? `${text}, not received` : text), process];
  }
  for (const wait of chart.blocked) yield [note(wait.process, `blocked in ${waitOf(wait)}`), wait.process];
}

export function toMermaid(chart: Chart): string {
  const declare = (process: number) =>
    `    participant p${process} as ${mermaidText(chart.trace.nameOf(process))}\n`;
  const named = new Set<number>();
  let body = "";
  let room = LONGEST_MERMAID - MERMAID_MARGIN;
  for (const [line, ...processes] of mermaidRows(chart)) {
    const row = `    ${line}\n`;
    room -=
      row.length +
      processes
        .filter((process) => !named.has(process))
        .map(declare)
        .join("").length;
    if (room < 0) break;
    for (const process of processes) named.add(process);
    body += row;
  }
  const columns = [...named].sort((left, right) => left - right);
  if (room < 0) {
    body += `    Note over p${columns[0] ?? 0}: cut here to fit the ${figure(LONGEST_MERMAID)} characters that Mermaid draws\n`;
  }
  return `sequenceDiagram\n${columns.map(declare).join("")}${body}`;
}

export function toSvg(chart: Chart, palette: Palette): string {
  const lengths = chart.events.slice(0, MOST_SVG_ROWS).map((event) => actionOf(event).length);
  const margin = 90 + CHARACTER_WIDTH * Math.min(LONGEST_CAPTION, Math.max(8, ...lengths));
  const spacing = new Spacing(chart.columns.length, 2 * margin + 170 * (chart.columns.length - 1), margin);
  const width = Math.min(spacing.width, WIDEST_SVG);
  const endRow = Math.min(chart.rowCount, MOST_SVG_ROWS);
  const height = HEADER_HEIGHT + (endRow + 1) * ROW_HEIGHT;
  const holder = document.createElement("div");
  render(
    <svg
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
      font-family="'JetBrains Mono', Menlo, Consolas, monospace"
    >
      <title>Channel trace</title>
      <rect width={width} height={height} fill={palette("surface")} />
      <svg aria-hidden="true" y={HEADER_HEIGHT} width={width} height={endRow * ROW_HEIGHT}>
        <Drawing {...{ chart, spacing, palette, width, endRow }} firstRow={0} originRow={0} left={0} />
      </svg>
      <g font-size="12" text-anchor="middle" fill={palette("text")}>
        {chart.columns.slice(...spacing.columnsBetween(0, width)).map((process, column) => (
          <text x={spacing.x(column)} y={HEADER_HEIGHT - 10} font-weight="700">
            {shorten(chart.trace.nameOf(process), Math.floor(spacing.gap / CHARACTER_WIDTH))}
          </text>
        ))}
        {endRow < chart.rowCount && (
          <text x={width / 2} y={height - 8}>
            {`The first ${figure(endRow)} of ${figure(chart.rowCount)} events`}
          </text>
        )}
      </g>
    </svg>,
    holder,
  );
  const xml = new XMLSerializer().serializeToString(holder.firstChild ?? holder);
  // XML has no way to write these characters.
  return xml.replace(/[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, "\uFFFD");
}
