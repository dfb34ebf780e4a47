/** Who waits for whom: the blocked processes on a ring, with the cycle first. */
import type { BlockedProcess, RunResult } from "../../wasm/src/types";
import { count, shorten } from "../ui/text";
import { waitOf } from "./describe";

import { themed } from "./palette";
import { Arrow, CHARACTER_WIDTH, type Point } from "./shapes";
import type { Trace } from "./trace";

const MOST_PROCESSES = 24;
const HALF_HEIGHT = 20;

interface Node extends Point {
  name: string;
  wait: BlockedProcess | undefined;
}

/** The ends of an arrow between two boxes. It keeps to its right, so that an opposite one does not cover it. */
function between(from: Point, to: Point, halfWidth: number): { from: Point; to: Point } {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const inset = Math.min((halfWidth + 3) / Math.abs(dx), (HALF_HEIGHT + 3) / Math.abs(dy));
  const aside = 6 / Math.hypot(dx, dy);
  const at = (part: number) => ({ x: from.x + dx * part - dy * aside, y: from.y + dy * part + dx * aside });
  return { from: at(inset), to: at(1 - inset) };
}

/** Clockwise round a rectangle of two columns, which stays readable where a circle would grow wide. */
function seat(index: number, total: number, halfWidth: number): Point {
  const rows = Math.ceil(total / 2);
  const right = index > 0 && index <= total - rows;
  const row = index === 0 ? 0 : right ? index - 1 : total - index;
  return { x: right ? 2 * halfWidth + 70 : 0, y: row * (2 * HALF_HEIGHT + 30) };
}

export function DeadlockPicture({ trace, result }: { trace: Trace; result: RunResult }) {
  const { blocked, cycle } = result;
  const waits = new Map(blocked.map((wait) => [wait.process, wait]));
  const involved = new Set([
    ...cycle,
    ...blocked.flatMap((wait) => [wait.process, ...wait.waitsFor.slice(0, 2)]),
  ]);
  // With a cycle in the picture, those who only queue behind it would hide it.
  const shown = (cycle.length > 1 && involved.size > 4 ? cycle : [...involved]).slice(0, MOST_PROCESSES);
  const names = shown.map((process) => trace.nameOf(process, waits.get(process)?.name));
  const longest = Math.min(22, Math.max(15, ...names.map((name) => name.length)));
  const halfWidth = (longest * CHARACTER_WIDTH) / 2 + 10;
  const nodes = new Map<number, Node>(
    shown.map((process, index) => [
      process,
      { ...seat(index, shown.length, halfWidth), name: names[index] ?? "", wait: waits.get(process) },
    ]),
  );
  const next = new Map(cycle.map((process, index) => [process, cycle[(index + 1) % cycle.length]]));

  const arrows = [...nodes].flatMap(([process, from]) => {
    const inCycle = next.get(process);
    const targets = inCycle === undefined ? (from.wait?.waitsFor ?? []) : [inCycle];
    const colour = themed(inCycle === undefined ? "muted" : "error");
    return targets.flatMap((target) => {
      const to = nodes.get(target);
      if (!to) return [];
      const x = from.x + halfWidth + 3;
      const shape =
        to === from ? (
          <>
            <path d={`M${x} ${from.y - 9}h22v18`} fill="none" stroke={colour} stroke-width="1.8" />
            <Arrow
              from={{ x: x + 23, y: from.y + 9 }}
              to={{ x, y: from.y + 9 }}
              colour={colour}
              width={1.8}
              clearance={0}
            />
          </>
        ) : (
          <Arrow {...between(from, to, halfWidth)} colour={colour} width={1.8} clearance={0} />
        );
      return [{ shape, words: `${from.name} waits for ${to === from ? "itself" : to.name}` }];
    });
  });

  const width = (shown.length > 1 ? 4 * halfWidth + 70 : 2 * halfWidth) + 60;
  const height = Math.max(0, ...[...nodes.values()].map(({ y }) => y)) + 2 * HALF_HEIGHT + 4;
  const others = blocked.length - shown.filter((process) => waits.has(process)).length;
  return (
    <figure class="deadlock">
      <svg
        role="img"
        aria-label={`Deadlock: ${arrows.map(({ words }) => words).join("; ")}`}
        width={width}
        viewBox={`${-halfWidth - 30} ${-HALF_HEIGHT - 2} ${width} ${height}`}
      >
        {arrows.map(({ shape }) => shape)}
        {[...nodes].map(([process, { x, y, name, wait }]) => (
          <g transform={`translate(${x} ${y})`} class={next.has(process) ? "in-cycle" : undefined}>
            <rect x={-halfWidth} y={-HALF_HEIGHT} width={2 * halfWidth} height={2 * HALF_HEIGHT} rx="8" />
            <text y="-3" font-weight="700">
              {shorten(name, longest)}
            </text>
            <text y="12" font-size="11">
              {wait ? waitOf(wait) : "not blocked"}
            </text>
          </g>
        ))}
      </svg>
      <figcaption>
        Each arrow leads from a blocked process to one that holds the other end of its channel.
        {others > 0 && ` Not drawn: ${count(others, "more blocked process", "more blocked processes")}.`}
      </figcaption>
    </figure>
  );
}
