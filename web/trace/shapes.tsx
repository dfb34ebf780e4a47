import type { Colour, Palette } from "./palette";

/** Of the monospaced font at the size that charts use. */
export const CHARACTER_WIDTH = 7.2;

export interface Point {
  x: number;
  y: number;
}

interface ArrowProps {
  from: Point;
  to: Point;
  colour: string;
  /** How far short of `to` the tip stops. */
  clearance?: number;
  width?: number;
  dashes?: string | undefined;
}

const round = (value: number) => Math.round(value * 10) / 10;

/** The head is drawn as a path: a marker would need an id, which many charts on a page would share. */
export function Arrow({ from, to, colour, clearance = 6, width = 1.4, dashes }: ArrowProps) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [alongX, alongY] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const point = (back: number, aside: number) => {
    const distance = clearance + back;
    return `${round(to.x - alongX * distance - alongY * aside)} ${round(to.y - alongY * distance + alongX * aside)}`;
  };
  const wing = 3 + width / 2;
  return (
    <>
      <path
        d={`M${round(from.x)} ${round(from.y)}L${point(6, 0)}`}
        stroke={colour}
        stroke-width={width}
        stroke-dasharray={dashes}
      />
      <path d={`M${point(0, 0)}L${point(9, wing)}L${point(9, -wing)}z`} fill={colour} />
    </>
  );
}

export interface LabelProps {
  palette: Palette;
  at: Point;
  /** -1 makes the text end at `at`, 1 start there. */
  direction: number;
  parts: { text: string; colour: Colour; bold?: boolean }[];
}

/** Text on a patch of the background, which keeps it readable where it crosses lines. */
export function Label({ palette, at, direction, parts }: LabelProps) {
  const width = Math.round(parts.reduce((sum, { text }) => sum + text.length, 0) * CHARACTER_WIDTH);
  return (
    <>
      <rect
        class="patch"
        x={at.x - 3 - (direction < 0 ? width : 0)}
        y={at.y - 7}
        width={width + 6}
        height="14"
        fill={palette("surface")}
      />
      <text x={at.x} y={at.y + 4} text-anchor={direction < 0 ? "end" : "start"}>
        {parts.map(
          ({ text, colour, bold }) =>
            text && (
              <tspan fill={palette(colour)} font-weight={bold ? 700 : undefined}>
                {text}
              </tspan>
            ),
        )}
      </text>
    </>
  );
}
