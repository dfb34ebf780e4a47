import type { Position, Range } from "../../wasm/src/types";
import { colour, type Token } from "../editor/colour";
import { make } from "./dom";

export interface Mark {
  range: Range;
  /** The text gets the class `mark-KIND`. */
  kind: string;
}

/** More than this is left to the editor and the playground, which draw only what is in view. */
const MOST_LINES = 2000;
const LONGEST_LINE = 2000;
const WORD = /[\p{L}\p{N}_']+|\s+|./gu;

function covers({ start, end }: Range, line: number, column: number): boolean {
  const started = line > start.line || (line === start.line && column >= start.column);
  return started && (line < end.line || (line === end.line && column < end.column));
}

/** A program as coloured text with line numbers: what a snippet shows until it is edited. */
export class Listing {
  readonly element = make("pre", { className: "listing", tabIndex: 0, translate: false });
  onPick: ((position: Position) => void) | undefined;
  /** Makes a line a link. */
  leadsTo: ((line: number) => (() => void) | undefined) | undefined;
  private source = "";
  private firstLine = 1;
  /** Present once the program is checked. From then on each word is an element, to be marked and picked. */
  private marks: Mark[] | undefined;

  constructor() {
    this.element.addEventListener("click", ({ target }) => {
      const { line, column } = (target as HTMLElement).dataset;
      // Drawing again would drop a selection that the reader is making.
      if (line && !String(getSelection())) this.onPick?.({ line: Number(line), column: Number(column) });
    });
  }

  show(source: string, firstLine = 1): void {
    this.source = source;
    this.firstLine = firstLine;
    this.draw();
  }

  mark(marks: Mark[] | undefined): void {
    this.marks = marks;
    this.draw();
  }

  private draw(): void {
    const lines = this.source.split("\n");
    const drawn = lines
      .slice(0, MOST_LINES)
      .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line));
    const code = make("code");
    colour(drawn.join("\n")).forEach((tokens, index) => {
      const line = this.firstLine + index;
      const onclick = this.leadsTo?.(line);
      const content = onclick
        ? [make("button", { className: "origin", onclick }, drawn[index] ?? "")]
        : this.spans(tokens, line);
      const row = make("span", { className: "line" }, ...content, "\n");
      row.dataset.number = String(line);
      code.append(row);
    });
    if (lines.length > MOST_LINES) {
      code.append(make("span", { className: "line" }, `… and ${lines.length - MOST_LINES} more lines`));
    }
    this.element.replaceChildren(code);
  }

  private spans(tokens: Token[], line: number): HTMLElement[] {
    const { marks } = this;
    if (!marks) return tokens.map(({ kind, text }) => make("span", { className: `token-${kind}` }, text));
    let column = 1;
    return tokens.flatMap(({ kind, text }) =>
      (text.match(WORD) ?? []).map((word) => {
        const span = make("span", { className: `token-${kind}` }, word);
        Object.assign(span.dataset, { line, column });
        for (const mark of marks)
          if (covers(mark.range, line, column)) span.classList.add(`mark-${mark.kind}`);
        column += [...word].length;
        return span;
      }),
    );
  }
}
