import type { OutputChunk } from "../../wasm/src/types";
import { characterBoundary } from "./output-cap";

const BLOCK_LENGTH = 4096;
/** A line longer than this is broken, so that no block is slow to lay out. */
const LONGEST_BLOCK = 4 * BLOCK_LENGTH;

export interface Piece {
  stream: OutputChunk["stream"] | "stdin";
  text: string;
}

/** Never changed once made, so a view can tell by identity which blocks to draw again. */
export interface Block {
  readonly pieces: readonly Piece[];
  readonly length: number;
  readonly full: boolean;
}

const EMPTY: Block = { pieces: [], length: 0, full: false };

/** Adds to a transcript that is cut, at line ends, into blocks that can be laid out one by one. */
export function append(blocks: Block[], { stream, text }: Piece): void {
  let offset = 0;
  while (offset < text.length) {
    const block = (blocks.at(-1)?.full === false && blocks.pop()) || EMPTY;
    const lineEnd = text.indexOf("\n", offset + Math.max(0, BLOCK_LENGTH - block.length));
    const furthest = offset + Math.max(2, LONGEST_BLOCK - block.length);
    const cut = lineEnd >= 0 && lineEnd < furthest ? lineEnd + 1 : characterBoundary(text, furthest);
    const added = text.slice(offset, cut);

    const pieces = [...block.pieces];
    const before = pieces.at(-1)?.stream === stream ? pieces.pop()?.text : "";
    pieces.push({ stream, text: before + added });
    blocks.push({ pieces, length: block.length + added.length, full: cut <= text.length });
    offset = cut;
  }
}
