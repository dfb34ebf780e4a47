/** Colouring for both dialects. It needs neither Monaco nor the engine, so it can be shown at once. */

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

const KEYWORDS = new Set(
  "case data dualof else forall if import in let module of otherwise rec then type where".split(" "),
);
const SESSION_WORDS = new Set(
  "accept close collect fork forkWith match new receive receive_ select send send_ wait with".split(" "),
);

export const NAME = /[\p{L}_][\p{L}\p{N}_']*/u;

/** Tried in order; none matches the empty text. */
const RULES: [RegExp, TokenKind | "name"][] = [
  [/\s+/y, "plain"],
  [/--.*/sy, "comment"],
  [/\{-.*?(?:-\}|$)/sy, "comment"],
  [/"(?:[^"\\]|\\.)*"?/y, "string"],
  [/'(?:[^'\\]|\\.[^']{0,8})'/uy, "string"],
  [/1->|-o\b|[1*][TSA]\b(?!')/y, "keyword"],
  [/\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y, "number"],
  [/[λΛμ∀]/y, "keyword"],
  [new RegExp(NAME, "uy"), "name"],
  [/\*?(?:[!?]|[+&⊕](?=\s*\{))/y, "session"],
  [/[-+*/\\=<>|&$^:;@.→⊸⇒∧∨]/y, "operator"],
  [/./suy, "plain"],
];

function kindOfName(name: string, offset: number): TokenKind {
  if (KEYWORDS.has(name)) return "keyword";
  if (/^[A-Z]/.test(name)) return "type";
  if (offset === 0) return "definition";
  return SESSION_WORDS.has(name) ? "session" : "plain";
}

function tokenAt(line: string, offset: number): Token {
  for (const [pattern, kind] of RULES) {
    pattern.lastIndex = offset;
    const text = pattern.exec(line)?.[0];
    if (text) return { kind: kind === "name" ? kindOfName(text, offset) : kind, text };
  }
  return { kind: "plain", text: line.slice(offset) };
}

/** `inComment` says whether a `{-` is open, before the line and after it. */
export function colourLine(line: string, inComment: boolean): { tokens: Token[]; inComment: boolean } {
  const tokens: Token[] = [];
  let offset = 0;
  let open = inComment;
  if (open) {
    const end = line.indexOf("-}");
    open = end < 0;
    offset = open ? line.length : end + 2;
    tokens.push({ kind: "comment", text: line.slice(0, offset) });
  }
  while (offset < line.length) {
    const token = tokenAt(line, offset);
    offset += token.text.length;
    open = token.text.startsWith("{-") && !token.text.includes("-}", 2);
    const last = tokens.at(-1);
    if (last?.kind === token.kind) last.text += token.text;
    else tokens.push(token);
  }
  return { tokens, inComment: open };
}

/** The tokens of each line. Show a token as text, in an element of class `token-KIND`. */
export function colour(source: string): Token[][] {
  let inComment = false;
  return source.split("\n").map((line) => {
    const coloured = colourLine(line, inComment);
    inComment = coloured.inComment;
    return coloured.tokens;
  });
}
