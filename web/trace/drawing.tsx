/** Draws a window of a chart, for the screen and for export.  */
import type { ComponentChildren } from "preact";
import type { BlockedProcess, TraceEvent } from "../../wasm/src/types";
import { shorten } from "../ui/text";
import { type Chart, ROW_HEIGHT, type Spacing } from "./chart";
import { actionOf, channelName, sentenceOf, waitOf } from "./describe";
import { type Colour, channelColour, type Palette } from "./palette";
import { Arrow, CHARACTER_WIDTH, Label, type LabelProps, type Point } from "./shapes";

export const LONGEST_CAPTION = 48;
/** Arrows are cut off this far outside the window: dashing a very long line is slow. */
const OVERHANG = 50;
const FADED = 0.3;

export interface Scene {
  chart: Chart;
  spacing: Spacing;
  palette: Palette;
  firstRow: number;
  endRow: number;
  /** The row at height 0. While it stays the same, scrolling changes only the rows that come and go. */
  originRow: number;
  left: number;
  width: number;
  /** The index of the selected event. What comes after it is faded. */
  selected?: number | undefined;
  /** Wraps the drawing of a row, to make it respond. */
  wrapRow?(row: number, name: string, drawing: ComponentChildren): ComponentChildren;
}

function place({ chart, spacing, left, originRow }: Scene, process: number, row: number): Point {
  return { x: spacing.x(chart.columnOf(process)) - left, y: (row - originRow + 0.5) * ROW_HEIGHT };
}

/** The part of the line between two points that is in or near the window. */
function visiblePart(scene: Scene, from: Point, to: Point): { from: Point; to: Point } {
  const { firstRow, endRow, originRow, width } = scene;
  const bounds = {
    x: [0, width],
    y: [(firstRow - originRow) * ROW_HEIGHT, (endRow - originRow) * ROW_HEIGHT],
  } as const;
  let [start, end] = [0, 1];
  for (const axis of ["x", "y"] as const) {
    const length = to[axis] - from[axis];
    if (length === 0) continue;
    const [low, high] = bounds[axis];
    const crossings = [low - OVERHANG, high + OVERHANG].map((edge) => (edge - from[axis]) / length);
    start = Math.min(1, Math.max(start, Math.min(...crossings)));
    end = Math.max(0, Math.min(end, Math.max(...crossings)));
  }
  const at = (part: number) => ({ x: from.x + (to.x - from.x) * part, y: from.y + (to.y - from.y) * part });
  return { from: at(start), to: at(Math.max(start, end)) };
}

/** Unlike `opacity`, these need no layer of their own. */
function fadedIf(faded: boolean) {
  return faded ? { "fill-opacity": FADED, "stroke-opacity": FADED } : {};
}

function lifelines(scene: Scene) {
  const { chart, spacing, left, width, firstRow, endRow } = scene;
  const segments = chart.columns.slice(...spacing.columnsBetween(left, left + width)).map((process) => {
    const { forked, exited } = chart.trace.processes[process] ?? {};
    const from = Math.max(firstRow - 1, forked === undefined ? -1 : (chart.rowOf(forked) ?? -1));
    const to = Math.min(endRow, chart.rowOf(exited) ?? chart.rowCount - 0.5);
    const { x, y } = place(scene, process, from);
    return from < to ? `M${x} ${y}V${place(scene, process, to).y}` : "";
  });
  return <path d={segments.join("")} stroke={scene.palette("strong-line")} stroke-width="2" />;
}

function message(scene: Scene, send: TraceEvent, receive: TraceEvent) {
  const { chart, palette, selected = Number.POSITIVE_INFINITY } = scene;
  const from = place(scene, send.process, chart.rowFrom(send.index));
  const to = place(scene, receive.process, chart.rowFrom(receive.index));
  const colour = palette(channelColour(send.channel ?? 0));
  const width = selected === send.index || selected === receive.index ? 2.6 : 1.4;
  const passed = send.passes?.[0];
  // A message to oneself leaves the lifeline and comes back.
  const bend = from.x === to.x ? { x: from.x + 28, y: (from.y + to.y) / 2 } : undefined;
  return (
    <g key={send.index} class="message" {...fadedIf(send.index > selected)}>
      {passed && (
        <path
          d={`M${from.x} ${from.y}${bend ? `L${bend.x} ${bend.y}` : ""}L${to.x} ${to.y}`}
          fill="none"
          stroke={palette(channelColour(passed.channel))}
          stroke-width="8"
          stroke-opacity="0.25"
        />
      )}
      {bend && <path d={`M${from.x} ${from.y}L${bend.x} ${bend.y}`} stroke={colour} stroke-width={width} />}
      <Arrow
        {...visiblePart(scene, bend ?? from, to)}
        colour={colour}
        width={width}
        dashes={receive.index > selected && send.index <= selected ? "6 3" : undefined}
      />
    </g>
  );
}

/** The arrows that start or end in the window. */
function messages(scene: Scene, events: TraceEvent[]) {
  const firstIndex = events[0]?.index ?? 0;
  return events.map((event) => {
    const partner = scene.chart.trace.partnerOf(event);
    if (!partner || scene.chart.rowOf(partner.index) === undefined) return null;
    if (event.sent === undefined) return message(scene, event, partner);
    return partner.index < firstIndex ? message(scene, partner, event) : null;
  });
}

interface Caption {
  process: number;
  at: Point;
  /** -1 puts it left of the lifeline, 1 right. */
  side: number;
  channel?: number | undefined;
  text: string;
  colour: Colour;
}

/** A row whose lifeline is out of view has its caption at the edge, with the name of its process. */
function caption(scene: Scene, { process, at, side, channel, text, colour }: Caption) {
  const { palette, width, chart } = scene;
  const away = at.x < 0 ? -1 : at.x > width ? 1 : 0;
  const roomOn = (direction: number) => (direction < 0 ? at.x - 36 : width - at.x - 14);
  const cramped =
    roomOn(side) < Math.min(76, (text.length + 3) * CHARACTER_WIDTH) && roomOn(-side) > roomOn(side);
  const direction = away ? -away : cramped ? -side : side;
  const x = away ? (away < 0 ? 48 : width - 8) : at.x + 11 * direction;
  const tag = channel === undefined ? "" : `${channelName(channel)} `;
  const room = away
    ? 24
    : Math.min(LONGEST_CAPTION, Math.floor(roomOn(direction) / CHARACTER_WIDTH) - tag.length);
  const parts: LabelProps["parts"] = [
    { text: away ? `${away < 0 ? "← " : ""}${chart.trace.nameOf(process)}: ` : "", colour: "muted" },
    { text: tag, colour: channelColour(channel ?? 0), bold: true },
    { text: shorten(text, Math.max(4, room)), colour },
    { text: away > 0 ? " →" : "", colour: "muted" },
  ];
  return <Label palette={palette} at={{ x, y: at.y }} direction={direction} parts={parts} />;
}

/** Away from the process that it talks to, or else toward the nearer margin. */
function freeSide({ chart }: Scene, process: number, other: number | undefined): number {
  const column = chart.columnOf(process);
  if (other !== undefined) return chart.columnOf(other) >= column ? -1 : 1;
  return column < (chart.columns.length - 1) / 2 ? -1 : 1;
}

function eventRow(scene: Scene, event: TraceEvent, row: number) {
  const { chart, palette, selected = Number.POSITIVE_INFINITY } = scene;
  const { process, channel, child, kind } = event;
  const at = place(scene, process, row);
  const side = freeSide(scene, process, child ?? chart.trace.partnerOf(event)?.process);
  const colour = palette(channel === undefined ? "muted" : channelColour(channel));
  const unreceived = chart.isUnreceived(event);
  const stub = { x: at.x - 44 * side, y: at.y };
  const spoken = channel !== undefined && kind !== "new";
  return (
    <>
      <g {...fadedIf(event.index > selected)}>
        {child !== undefined && (
          <Arrow
            {...visiblePart(scene, at, place(scene, child, row))}
            colour={colour}
            clearance={1}
            dashes="4 3"
          />
        )}
        {unreceived && <Arrow from={at} to={stub} colour={colour} dashes="2 3" />}
        {kind === "exit" ? (
          <path d={`M${at.x - 7} ${at.y}h14`} stroke={colour} stroke-width="2.5" />
        ) : (
          <circle
            cx={at.x}
            cy={at.y}
            r="4"
            fill={event.sent === undefined ? colour : palette("surface")}
            stroke={colour}
            stroke-width="1.6"
          />
        )}
      </g>
      {unreceived && (
        <Label
          palette={palette}
          at={stub}
          direction={-side}
          parts={[{ text: "not received", colour: "warning" }]}
        />
      )}
      {caption(scene, {
        process,
        at,
        side,
        channel,
        text: actionOf(event),
        colour: spoken && event.index <= selected ? "text" : "muted",
      })}
      <rect
        class="patch"
        y={at.y - ROW_HEIGHT / 2}
        width={10 + 6 * `${chart.trace.events.length}`.length}
        height={ROW_HEIGHT}
        fill={palette("surface")}
      />
      <text x="6" y={at.y + 4} fill={palette("muted")} font-size="10">
        {event.index + 1}
      </text>
    </>
  );
}

function blockedRow(scene: Scene, wait: BlockedProcess, row: number) {
  const { process, channel, operation } = wait;
  const at = place(scene, process, row);

  // No arrow crosses these rows, so the caption can take the wide side.
  const side = -freeSide(scene, process, undefined);
  return (
    <>
      <rect x={at.x - 5} y={at.y - 5} width="10" height="10" rx="2" fill={scene.palette("error")} />
      {caption(scene, { process, at, side, channel, text: `blocked in ${operation}`, colour: "error" })}
    </>
  );
}

export function Drawing(scene: Scene) {
  const { chart, firstRow, endRow, wrapRow = (_row, _name, drawing) => drawing } = scene;
  const events = chart.events.slice(firstRow, endRow);
  const firstBlocked = Math.max(0, firstRow - chart.events.length);
  const blocked = chart.blocked.slice(firstBlocked, Math.max(0, endRow - chart.events.length));
  return (
    <g font-size="12">
      {lifelines(scene)}
      <g>{messages(scene, events)}</g>
      {events.map((event, offset) => {
        const name = sentenceOf(chart.trace, event) + (chart.isUnreceived(event) ? ", not received" : "");
        return wrapRow(firstRow + offset, name, eventRow(scene, event, firstRow + offset));
      })}
      {blocked.map((wait, offset) => {
        const row = chart.events.length + firstBlocked + offset;
        const name = `${chart.trace.nameOf(wait.process, wait.name)} is blocked in ${waitOf(wait)}`;
        return wrapRow(row, name, blockedRow(scene, wait, row));
      })}
    </g>
  );
}
