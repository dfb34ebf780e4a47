/** Colouring for every dialect. It needs neither Monaco nor the engine, so it can be shown at once. */
import type { Dialect } from "../../wasm/src/types";

export type TokenKind =
  | "plain"
  | "comment"
  | "keyword"
  | "type"
  | "string"
  | "number"
  | "operator"
  /** The words and signs of communication: `send`, `select`, `!`, `?`. */
  | "session"
  /** A name in the first column, which starts a declaration. */
  | "definition";

export interface Token {
  kind: TokenKind;
  text: string;
}

/** What a line leaves open for the next: that many comments, or a `"""` string. */
export type Carry = number | "string";

/** Tried in order; none matches the empty text. */
type Rule = [RegExp, TokenKind | "name"];

interface Lexicon {
  rules: Rule[];
  keywords: Set<string>;
  sessionWords: Set<string>;
  /** Comments nest, and strings may be in `"""`. */
  likeHaskell: boolean;
}

export const NAME = /[\p{L}_][\p{L}\p{N}_']*/u;

const COMMON = {
  keywords: "case data else forall if in let of otherwise then type where",
  sessionWords: "accept close fork forkWith receive receive_ select send send_ wait",
  rules: [
    [/\s+/y, "plain"],
    [/--.*/sy, "comment"],
    [/"(?:[^"\\]|\\.)*"?/y, "string"],
    [/'(?:[^'\\]|\\.[^']{0,8})'/uy, "string"],
    [/\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y, "number"],
    [/[λΛμ∀]/y, "keyword"],
    [new RegExp(NAME, "uy"), "name"],
    [/\*?(?:[!?]|[+&⊕](?=\s*\{))/y, "session"],
    [/[-+*/\\=<>|&$^:;@.→⊸⇒∧∨]/y, "operator"],
    [/./suy, "plain"],
  ] as Rule[],
};
const EARLIER: typeof COMMON = {
  keywords: "dualof import module rec",
  sessionWords: "collect match new with",
  rules: [[/1->|-o\b|[1*][TSA]\b(?!')/y, "keyword"]],
};
const FREEST5: typeof COMMON = {
  keywords: "exists mutual",
  sessionWords: "channel receiveType select_ sendType",
  rules: [
    [/\{-#\s*INCLUDE.*?-\}|-[1*a-z][\w+*']*->|[1*][TSC]\b(?!')|#[1*a-z_][\w']*/y, "keyword"],
    [/\*?&(?<![\w&')]&)(?=[A-Z])/y, "session"],
    // The prime of a linear list opens no character.
    [/\]'/y, "plain"],
    [/(?:::|\+\+)'(?!\S'|\\.')/y, "operator"],
  ],
};

function lexicon(likeHaskell: boolean, ...own: (typeof COMMON)[]): Lexicon {
  const parts = [...own, COMMON];
  return {
    rules: parts.flatMap(({ rules }) => rules),
    keywords: new Set(parts.flatMap(({ keywords }) => keywords.split(" "))),
    sessionWords: new Set(parts.flatMap(({ sessionWords }) => sessionWords.split(" "))),
    likeHaskell,
  };
}

const LEXICONS = {
  earlier: lexicon(false, EARLIER),
  freest5: lexicon(true, FREEST5),
  any: lexicon(true, FREEST5, EARLIER),
};

function kindOfName({ keywords, sessionWords }: Lexicon, name: string, offset: number): TokenKind {
  if (keywords.has(name)) return "keyword";
  if (/^[A-Z]/.test(name)) return "type";
  if (offset === 0) return "definition";
  return sessionWords.has(name) ? "session" : "plain";
}

/** Reads on from `offset` to the end of what is open, or of the line. */
function readOpen(words: Lexicon, line: string, offset: number, open: Carry): [end: number, left: Carry] {
  const marks = open === "string" ? /\\.|"""/g : words.likeHaskell ? /\{-|-\}/g : /-\}/g;
  marks.lastIndex = offset;
  let left = open;
  for (let mark = marks.exec(line); mark; mark = marks.exec(line)) {
    if (left !== "string") left += mark[0] === "{-" ? 1 : -1;
    else if (mark[0] === '"""') left = 0;
    if (left === 0) return [marks.lastIndex, 0];
  }
  return [line.length, left];
}

function tokenAt(words: Lexicon, line: string, offset: number, open: Carry): [Token, Carry] {
  const through = (inside: Carry, opening: number): [Token, Carry] => {
    const [end, left] = readOpen(words, line, offset + opening, inside);
    return [{ kind: inside === "string" ? "string" : "comment", text: line.slice(offset, end) }, left];
  };
  if (open) return through(open, 0);
  if (words.likeHaskell && line.startsWith('"""', offset)) return through("string", 3);
  for (const [pattern, kind] of words.rules) {
    pattern.lastIndex = offset;
    const text = pattern.exec(line)?.[0];
    if (text === "{" && line[offset + 1] === "-") return through(1, 2);
    if (text) return [{ kind: kind === "name" ? kindOfName(words, text, offset) : kind, text }, 0];
  }
  return [{ kind: "plain", text: line.slice(offset) }, 0];
}

/** Without a dialect, the words of all are known. */
export function colourLine(line: string, open: Carry, dialect?: Dialect): { tokens: Token[]; open: Carry } {
  const words = dialect === undefined ? LEXICONS.any : dialect === 5 ? LEXICONS.freest5 : LEXICONS.earlier;
  const tokens: Token[] = [];
  let left = open;
  for (let offset = 0; offset < line.length; ) {
    const [token, after] = tokenAt(words, line, offset, left);
    left = after;
    offset += token.text.length;
    const last = tokens.at(-1);
    if (last?.kind === token.kind) last.text += token.text;
    else tokens.push(token);
  }
  return { tokens, open: left };
}

/** The tokens of each line. Show a token as text, in an element of class `token-KIND`. */
export function colour(source: string, dialect?: Dialect): Token[][] {
  let open: Carry = 0;
  const lines = source.split("\n").map((line) => {
    const coloured = colourLine(line, open, dialect);
    open = coloured.open;
    return coloured.tokens;
  });
  // A comment that never ends when comments nest is from a dialect in which they do not.
  return open && dialect === undefined ? colour(source, 3) : lines;
}
