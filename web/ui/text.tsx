/** Showing source, types and messages. All of it goes into the page as text nodes. */
import { useMemo } from "preact/hooks";
import { colourLine, type Token } from "../editor/colour";

/** Colouring more than this at once would be slow, and nobody reads that far. */
const LONGEST_COLOURED = 2000;

export function Tokens({ tokens }: { tokens: Token[] }) {
  return tokens.map(({ kind, text }) =>
    kind === "plain" ? text : <span class={`token-${kind}`}>{text}</span>,
  );
}

/** A type or an expression, coloured. */
export function Code({ text }: { text: string }) {
  // The Types pane is drawn again at each keystroke, and most of its types stay as they were.
  return useMemo(() => {
    // The space keeps a leading name from being taken for a declaration.
    const [first, ...rest] = colourLine(` ${shorten(text, LONGEST_COLOURED)}`, 0).tokens;
    const tokens = first ? [{ ...first, text: first.text.slice(1) }, ...rest] : rest;
    return (
      <code>
        <Tokens tokens={tokens} />
      </code>
    );
  }, [text]);
}

/** Cuts the engine's prose at its backquotes: the parts at odd indices are code. */
export function splitProse(text: string): string[] {
  return text.split(/`([^`]+)`/);
}

export function Prose({ text }: { text: string }) {
  return splitProse(text).map((part, index) => (index % 2 === 1 ? <code class="quoted">{part}</code> : part));
}

export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  const points = [...text.slice(0, 2 * length + 1)];
  return points.length <= length ? text : `${points.slice(0, length - 1).join("")}…`;
}

const numbers = new Intl.NumberFormat("en");

export function figure(number: number): string {
  return numbers.format(number);
}

export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${figure(number)} ${number === 1 ? noun : plural}`;
}
