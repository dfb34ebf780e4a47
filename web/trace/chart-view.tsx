/** A chart that scrolls. Only the rows and columns in view are in the document. */
import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { useViewport } from "../ui/hooks";
import { type Chart, ROW_HEIGHT, Spacing } from "./chart";
import { Drawing } from "./drawing";
import { themed } from "./palette";
import { CHARACTER_WIDTH } from "./shapes";

const TIER_HEIGHT = 28;
const SPARE_ROWS = 3;
const ROWS_PER_ORIGIN = 1000;

interface ChartViewProps {
  chart: Chart;
  /** The index of the selected event. */
  selected: number | undefined;
  /** Events that come from this line of the source stand out. */
  line: number | undefined;
  onPick(row: number): void;
}

/** The least change to `offset` that brings `from` to `to` into a view of length `size`. */
function reveal(offset: number, size: number, from: number, to: number): number {
  return Math.min(Math.max(offset, to - size), from);
}

export function ChartView({ chart, selected, line, onPick }: ChartViewProps) {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const { left, top, width, height } = useViewport(scroller);
  const spacing = new Spacing(chart.columns.length, width);
  // Names that do not fit side by side take turns on two tiers.
  const longestName = Math.max(
    ...chart.columns.slice(0, 50).map((process) => chart.trace.nameOf(process).length),
  );
  const tiers = chart.columns.length > 2 && longestName * CHARACTER_WIDTH + 22 > spacing.gap ? 2 : 1;
  const headHeight = tiers * TIER_HEIGHT + 10;
  const firstRow = Math.min(chart.rowCount, Math.max(0, Math.floor(top / ROW_HEIGHT) - SPARE_ROWS));
  const endRow = Math.min(chart.rowCount, Math.ceil((top + height) / ROW_HEIGHT) + SPARE_ROWS);
  const originRow = firstRow - (firstRow % ROWS_PER_ORIGIN);
  const drawnHeight = (endRow - firstRow) * ROW_HEIGHT;
  const selectedRow = chart.rowOf(selected);
  const selectedEvent = chart.events[selectedRow ?? -1];
  const partnerRow = chart.rowOf(selectedEvent && chart.trace.partnerOf(selectedEvent)?.index);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || !selectedEvent || selectedRow === undefined || width === 0) return;
    const y = selectedRow * ROW_HEIGHT;
    const x = spacing.x(chart.columnOf(selectedEvent.process));
    element.scrollTop = reveal(
      element.scrollTop,
      element.clientHeight - headHeight,
      y - ROW_HEIGHT,
      y + 2 * ROW_HEIGHT,
    );
    element.scrollLeft = reveal(element.scrollLeft, width, x - 140, x + 140);
  }, [selectedEvent, selectedRow, width]);

  function onKeyDown(event: KeyboardEvent) {
    const row = selectedRow ?? -1;
    const page = Math.max(1, Math.floor(height / ROW_HEIGHT) - 3);
    const targets: Record<string, number | undefined> = {
      ArrowDown: row + 1,
      ArrowUp: row - 1,
      PageDown: row + page,
      PageUp: row - page,
      Home: 0,
      End: chart.rowCount - 1,
      Enter: event.ctrlKey || event.metaKey ? undefined : partnerRow,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    onPick(Math.max(0, Math.min(chart.events.length - 1, target)));
    // Past the last event, the browser scrolls on to the blocked processes.
    if (target < chart.events.length) event.preventDefault();
  }

  function wrapRow(row: number, name: string, drawing: ComponentChildren) {
    const atLine = line !== undefined && chart.events[row]?.range?.start.line === line;
    const role = row === selectedRow ? "selected" : row === partnerRow ? "partner" : "";
    const y = (row - originRow) * ROW_HEIGHT;
    return (
      <g key={row} class={`row ${role}`}>
        <rect
          id={`${id}-${row}`}
          class="row-back"
          y={y}
          width={width}
          height={ROW_HEIGHT}
          role="option"
          aria-label={name}
          aria-selected={row === selectedRow}
          aria-posinset={row + 1}
          aria-setsize={chart.rowCount}
          onClick={() => onPick(row)}
        />
        {/* biome-ignore lint/a11y/noAriaHiddenOnFocusable: nothing in it takes the focus */}
        <g aria-hidden="true" pointer-events="none">
          {drawing}
          {atLine && <rect class="row-at-line" y={y + 2} width="3" height={ROW_HEIGHT - 4} />}
        </g>
      </g>
    );
  }

  const drawn = selectedRow !== undefined && firstRow <= selectedRow && selectedRow < endRow;
  const heads = chart.columns.slice(
    ...spacing.columnsBetween(left - spacing.gap, left + width + spacing.gap),
  );
  return (
    <div
      class="chart"
      ref={scroller}
      role="listbox"
      aria-label="Events"
      aria-activedescendant={drawn ? `${id}-${selectedRow}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div
        class="chart-head"
        aria-hidden="true"
        style={{ width: `${spacing.width}px`, height: `${headHeight}px` }}
      >
        {heads.map((process) => (
          <span
            key={process}
            title={chart.trace.nameOf(process)}
            style={{
              left: `${spacing.x(chart.columnOf(process))}px`,
              maxWidth: `${tiers * spacing.gap - 8}px`,
              "--raised": `${(chart.columnOf(process) % tiers) * TIER_HEIGHT}px`,
            }}
          >
            {/* When the name is cut short, the number that tells namesakes apart stays. */}
            {chart.trace
              .nameOf(process)
              .split(/(?= #\d+$)/)
              .map((part) => (
                <span>{part}</span>
              ))}
          </span>
        ))}
      </div>
      <div
        class="chart-body"
        style={{ width: `${spacing.width}px`, height: `${chart.rowCount * ROW_HEIGHT + 8}px` }}
      >
        <svg
          role="presentation"
          width={width}
          height={drawnHeight}
          viewBox={`0 ${(firstRow - originRow) * ROW_HEIGHT} ${width} ${drawnHeight}`}
          style={{ left: `${left}px`, top: `${firstRow * ROW_HEIGHT}px` }}
        >
          <Drawing
            {...{ chart, spacing, firstRow, endRow, originRow, left, width, selected, wrapRow }}
            palette={themed}
          />
        </svg>
      </div>
    </div>
  );
}
