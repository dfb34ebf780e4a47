/** Railroad diagrams. Each piece is laid out with its track at height 0, from x = 0 to its width. */
import type { ComponentChildren } from "preact";
import type { Diagram } from "../../wasm/src/types";
import { shorten } from "../ui/text";

const CHARACTER = 7.5;
const HALF_BOX = 12;
const GAP = 12;
const BEND = 9;
const LONGEST_TEXT = 32;

interface Piece {
  width: number;
  /** How far it reaches below its track. Nothing reaches further up than half a box. */
  depth: number;
  drawing: ComponentChildren;
}

function box(fullText: string, style: string): Piece {
  const text = shorten(fullText, LONGEST_TEXT);
  const width = Math.ceil([...text].length * CHARACTER) + 20;
  const drawing = (
    <g class={`station ${style}`}>
      {text !== fullText && <title>{fullText}</title>}
      <rect y={-HALF_BOX} width={width} height={2 * HALF_BOX} rx={style === "call" ? 4 : HALF_BOX} />
      <text x={width / 2}>{text}</text>
    </g>
  );
  return { width, depth: HALF_BOX, drawing };
}

function sequence(parts: Piece[]): Piece {
  let width = 0;
  let depth = HALF_BOX;
  const drawing = parts.map((part, index) => {
    if (index > 0) width += GAP;
    const x = width;
    width += part.width;
    depth = Math.max(depth, part.depth);
    return (
      <g transform={`translate(${x})`}>
        {index > 0 && <path d={`M${-GAP} 0H0`} />}
        {part.drawing}
      </g>
    );
  });
  return { width, depth, drawing };
}

function choice(branches: Piece[]): Piece {
  const margin = 2 * BEND + 4;
  const width = branches.reduce((most, branch) => Math.max(most, branch.width), 0) + 2 * margin;
  let depth = -HALF_BOX - GAP;
  const drawing = branches.map((branch) => {
    const y = depth + GAP + HALF_BOX;
    depth = y + branch.depth;
    const r = BEND;
    const into = y === 0 ? "" : `q${r} 0 ${r} ${r}V${y - r}q0 ${r} ${r} ${r}`;
    const outOf = y === 0 ? `H${width}` : `H${width - 2 * r}q${r} 0 ${r} ${-r}V${r}q0 ${-r} ${r} ${-r}`;
    return (
      <>
        <path d={`M0 0${into}H${margin}M${margin + branch.width} ${y}${outOf}`} />
        <g transform={`translate(${margin} ${y})`}>{branch.drawing}</g>
      </>
    );
  });
  return { width, depth, drawing };
}

function labelText(direction: "out" | "in", label: string): string {
  return `${direction === "out" ? "+" : "&"}${label}`;
}

function layOut(diagram: Diagram): Piece {
  switch (diagram.shape) {
    case "skip":
      return sequence([]);
    case "action":
      return box(diagram.text, `${diagram.direction}${diagram.here ? " here" : ""}`);
    case "variable":
      return box(diagram.text, "variable");
    case "call":
      return box(diagram.name, "call");
    case "elided":
      return box("…", "variable");
    case "sequence":
      return sequence(diagram.parts.map(layOut));
    case "choice":
      return choice(
        diagram.branches.map(({ label, body }) => {
          const start = box(
            labelText(diagram.direction, label),
            `${diagram.direction} label${diagram.here ? " here" : ""}`,
          );
          return body.shape === "skip" ? start : sequence([start, layOut(body)]);
        }),
      );
  }
}

/** The diagram for those who cannot see it. */
function inWords(diagram: Diagram): string {
  switch (diagram.shape) {
    case "skip":
      return "nothing";
    case "action":
      return diagram.here ? `now ${diagram.text}` : diagram.text;
    case "variable":
      return diagram.text;
    case "call":
      return diagram.name;
    case "elided":
      return "more than can be drawn";
    case "sequence":
      return diagram.parts.map(inWords).join(", then ");
    case "choice": {
      const branches = diagram.branches.map(({ label, body }) => `${label}, then ${inWords(body)}`);
      return `${diagram.here ? "now " : ""}${diagram.direction === "out" ? "select" : "offer"} (${branches.join("; or ")})`;
    }
  }
}

export function Railroad({ name, body, titled }: { name: string; body: Diagram; titled: boolean }) {
  const { width, depth, drawing } = layOut(body);
  const lead = 20;
  const [wholeWidth, height] = [width + 2 * lead, depth + HALF_BOX + 4];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls it
    <figure class="railroad" tabIndex={0}>
      {titled && <figcaption>{shorten(name, 80)}</figcaption>}
      <svg
        role="img"
        aria-label={`${name}: ${inWords(body)}`}
        width={wholeWidth}
        style={{ minWidth: `${Math.round(wholeWidth * 0.75)}px` }}
        viewBox={`${-lead} ${-HALF_BOX - 2} ${wholeWidth} ${height}`}
      >
        <path d={`M${5 - lead} 0H0M${width} 0h${lead - 5}m0 -6v12m3 0v-12`} />
        <circle cx={5 - lead} r={4} />
        {drawing}
      </svg>
    </figure>
  );
}
