import type { NativeModule } from "#engine";
import { encode, Handle, wrapAnalysis } from "./analysis.js";
import type { Border } from "./border.js";
import { checkDialect, checkInfer, wholeNumber } from "./options.js";
import type { BlockKind, BlockProgram, NoteBlock, Notes, ReadingOptions } from "./types.js";

/** JSON cannot carry a lone surrogate into UTF-8. */
function wellFormed(text: string): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(encode(text));
}

export function wrapNotes(
  module: NativeModule,
  border: Border,
  given: NoteBlock[],
  { dialect, infer }: ReadingOptions,
): Notes {
  const blocks = given.map((block, index) => ({
    source: wellFormed(block.source),
    // It goes into a comment.
    label: wellFormed(block.label ?? `block ${index + 1}`).replace(/\s+/g, " "),
    dialect: checkDialect(block.dialect),
    infer: checkInfer(block.infer),
    continues: block.continues !== false,
    expectsError: Boolean(block.expectsError),
  }));
  const page = encode(JSON.stringify({ blocks, dialect: checkDialect(dialect), infer: checkInfer(infer) }));
  const notes = new Handle(
    border.value(() => module.notes(page)),
    "page of notes",
  );
  const checked = (index: number) => wholeNumber("index", index, 0, blocks.length - 1);
  const kind = (index: number) => border.value(() => notes.get().kind(checked(index))) as BlockKind;
  return {
    kind,
    edit: (index, source) => void border.value(() => notes.get().edit(checked(index), encode(source))),
    analyse(index, { hiddenLines = [] } = {}) {
      const lines = encode(
        JSON.stringify(hiddenLines.map((line) => wholeNumber("line", line, 1, 2 ** 32 - 1))),
      );
      const { showsValue, ...block } = border.json<BlockProgram & { showsValue: boolean }>(() =>
        notes.get().show(checked(index), lines),
      );
      const analysis = wrapAnalysis(border, notes.get().takeAnalysis(), { hideValue: !showsValue });
      return { ...analysis, block: { ...block, kind: kind(index) } };
    },
    dispose: notes.dispose,
  };
}
