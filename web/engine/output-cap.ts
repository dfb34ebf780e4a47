import type { OutputChunk } from "../../wasm/src/types";
import type { Overflow } from "./messages";

export const OUTPUT_LIMIT_MIB = 1;
export const OUTPUT_LIMIT = OUTPUT_LIMIT_MIB << 20;
const TAIL_LENGTH = 1000;

/** Moves a cut back so that it does not fall inside a surrogate pair. */
export function characterBoundary(text: string, offset: number): number {
  const unit = text.charCodeAt(offset);
  return unit >= 0xdc00 && unit <= 0xdfff ? offset - 1 : offset;
}

/** Keeps the start of a run's output and its last lines, which hold the result or the prompt. */
export class OutputCap {
  private room = OUTPUT_LIMIT;
  private waiting: OutputChunk[] = [];
  overflow: Overflow | undefined;

  add({ stream, text }: OutputChunk): void {
    const kept = text.slice(0, characterBoundary(text, this.room));
    this.room = kept.length < text.length ? 0 : this.room - kept.length;
    const last = this.waiting.at(-1);
    if (last?.stream === stream) last.text += kept;
    else if (kept) this.waiting.push({ stream, text: kept });
    if (kept.length < text.length) this.spill(text.slice(kept.length));
  }

  take(): OutputChunk[] {
    return this.waiting.splice(0);
  }

  private spill(text: string): void {
    const { omitted, tail } = this.overflow ?? { omitted: 0, tail: "" };
    const joined = tail + text;
    const cut = characterBoundary(joined, Math.max(0, joined.length - TAIL_LENGTH));
    this.overflow = { omitted: omitted + cut, tail: joined.slice(cut) };
  }
}
