/** From the engine's terms to Monaco's, and back. */
import type { Diagnostic, Position, Range } from "../../../wasm/src/types";
import { fenced } from "../../ui/markdown";
import { explanationUrl } from "../../ui/site";
import { splitProse } from "../../ui/text";
import { pointColumn, unitColumn } from "../positions";
import * as monaco from "./api";

export type Model = monaco.editor.ITextModel;

export function toMonacoPosition(model: Model, { line, column }: Position): monaco.Position {
  if (line > model.getLineCount()) return model.getFullModelRange().getEndPosition();
  const lineNumber = Math.max(1, line);
  return new monaco.Position(lineNumber, unitColumn(model.getLineContent(lineNumber), column));
}

export function toMonacoRange(model: Model, { start, end }: Range): monaco.Range {
  return monaco.Range.fromPositions(toMonacoPosition(model, start), toMonacoPosition(model, end));
}

export function fromMonacoPosition(model: Model, { lineNumber, column }: monaco.IPosition): Position {
  return { line: lineNumber, column: pointColumn(model.getLineContent(lineNumber), column) };
}

const SEVERITIES = {
  error: monaco.MarkerSeverity.Error,
  warning: monaco.MarkerSeverity.Warning,
  note: monaco.MarkerSeverity.Info,
};

export function toMarker(model: Model, diagnostic: Diagnostic): monaco.editor.IMarkerData {
  const { severity, code, message, range, labels, notes } = diagnostic;
  return {
    ...toMonacoRange(model, range),
    severity: SEVERITIES[severity],
    code: { value: code, target: monaco.Uri.parse(explanationUrl(code)) },
    message: [message, ...notes].join("\n"),
    relatedInformation: labels.map((label) => ({
      ...toMonacoRange(model, label.range),
      resource: model.uri,
      message: label.message,
    })),
  };
}

export function codeBlock(language: string, code: string): monaco.IMarkdownString {
  return { value: fenced(language, code) };
}

/** Keeps `code` and takes every other character literally. */
export function proseBlock(text: string): monaco.IMarkdownString {
  const parts = splitProse(text.replace(/\s+/g, " ")).map((part, index) =>
    index % 2 === 1 ? `\`${part}\`` : part.replace(/[!-/:-@[-`{-~]/g, "\\$&"),
  );
  return { value: parts.join("") };
}
