/** The one place that converts between the engine's columns (code points) and the browser's (UTF-16 units). */
import type { Position, Range } from "../../wasm/src/types";

/** Both columns count from 1. A column past the end of the line becomes its end. */
export function unitColumn(line: string, pointColumn: number): number {
  let offset = 0;
  for (let point = 1; point < pointColumn && offset < line.length; point++) {
    offset += (line.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  }
  return offset + 1;
}

export function pointColumn(line: string, unitColumn: number): number {
  return [...line.slice(0, unitColumn - 1)].length + 1;
}

export function offsetAt(text: string, { line, column }: Position): number {
  let start = 0;
  for (let passed = 1; passed < line; passed++) {
    start = text.indexOf("\n", start) + 1;
    if (start === 0) return text.length;
  }
  const end = text.indexOf("\n", start);
  return start + unitColumn(text.slice(start, end < 0 ? undefined : end), column) - 1;
}

export function positionAt(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split("\n");
  const last = lines.at(-1) ?? "";
  return { line: lines.length, column: pointColumn(last, last.length + 1) };
}

export function applyEdits(text: string, edits: { range: Range; text: string }[]): string {
  const located = edits.map((edit) => ({
    start: offsetAt(text, edit.range.start),
    end: offsetAt(text, edit.range.end),
    text: edit.text,
  }));
  let result = "";
  let copied = 0;
  for (const edit of located.sort((a, b) => a.start - b.start)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** Editors know one kind of line end and drop a byte-order mark, and positions must agree with theirs. */
export function asEditorText(text: string): string {
  return text.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n");
}

/**
 * A byte-order mark that was pasted in has a column in the editor. The engine gives it none, but counts and
 * ignores a word joiner.
 */
export function asEngineText(text: string): string {
  return text.startsWith("\uFEFF") ? `\u2060${text.slice(1)}` : text;
}
