/** Where the next line of a FreeST 5 program most likely starts, given that its layout has a meaning. */
import { colourLine } from "./colour";

const WORD = /[\p{L}\p{N}_']+|[-+*/\\=<>|&$^:;.→]+|\S/gu;
const OPENS_BLOCK = /^(?:let|mutual|of|where)$/;
/** What follows is a part of its own, one step further in. */
const OPENS_PART = /^(?:=|then|else|[([{])$|(?:->|→)$/;
/** What follows goes on with the same item. */
const CONTINUES = /^(?:in|[-+*/<>|&$^:;.=]+)$/;
const STEP = "  ";

interface Word {
  text: string;
  offset: number;
}

/** A block or a bracket that is open. */
interface Level {
  opener: string;
  /** Of its first word. */
  offset: number;
  /** Its item is seen to start on this line, so the rest of the item must stand further in. */
  startsItem: boolean;
}

/** A literal is one word, and a comment none. */
function wordsOf(line: string): Word[] {
  let end = 0;
  return colourLine(line, 0, 5).tokens.flatMap(({ kind, text }) => {
    const offset = end;
    end += text.length;
    if (kind === "comment") return [];
    if (kind === "string") return [{ text: '"', offset }];
    return [...text.matchAll(WORD)].map(({ index, 0: word }) => ({ text: word, offset: offset + index }));
  });
}

/** Those that the line opens and leaves open, the innermost last. */
function levelsOf(words: Word[], outermost: Level): Level[] {
  const levels = [outermost];
  const closeThrough = (opener: RegExp) => {
    while (levels.length > 1 && !opener.test(levels.pop()?.opener ?? ""));
  };
  words.forEach(({ text }, index) => {
    const next = words[index + 1];
    const isBlock = OPENS_BLOCK.test(text);
    if (text === "where" && levels.at(-1)?.opener !== "of") levels.length = 1;
    if (isBlock || /^[([{]$/.test(text)) {
      if (next) levels.push({ opener: text, offset: next.offset, startsItem: isBlock });
    } else if (text === "in") closeThrough(/^let$/);
    else if (/^[)\]}]$/.test(text)) closeThrough(/^[([{]$/);
    else if (levels.length === 1 && /^(?:=|->|:)$/.test(text)) outermost.startsItem = true;
  });
  return levels;
}

/** A line break with its indentation, to follow `before`: the text from the start of a line up to the cursor. */
export function lineBreakAfter(before: string): string {
  const outermost = { opener: "", offset: before.search(/\S|$/), startsItem: false };
  const words = wordsOf(before);
  const { offset, startsItem } = levelsOf(words, outermost).at(-1) ?? outermost;
  const last = words.at(-1)?.text ?? "";
  const goesIn = OPENS_BLOCK.test(last) || OPENS_PART.test(last) || (startsItem && CONTINUES.test(last));
  // Tabs stay, so the columns agree whatever a tab's width.
  return `\n${before.slice(0, offset).replace(/[^\t]/gu, " ")}${goesIn ? STEP : ""}`;
}
