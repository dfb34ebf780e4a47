import { describe, expect, test } from "vitest";
import type { Dialect } from "../../wasm/src/types";
import { colour } from "../../web/editor/colour";
import { applyEdits, offsetAt, pointColumn, positionAt, unitColumn } from "../../web/editor/positions";
import { OUTPUT_LIMIT, OutputCap } from "../../web/engine/output-cap";
import { append, type Block } from "../../web/engine/transcript";
import { markdownText, snippetText } from "../../web/share/embed-text";

describe("positions", () => {
  const line = "∀λ🌳x";

  test("count an emoji as one column for the engine and two for the browser", () => {
    expect([1, 2, 3, 4, 5, 99].map((column) => unitColumn(line, column))).toEqual([1, 2, 3, 5, 6, 6]);
    expect(pointColumn(line, 5)).toBe(4);
    expect(offsetAt(`a\n${line}`, { line: 2, column: 4 })).toBe(6);
    expect(positionAt(`a\n${line}`, 6)).toEqual({ line: 2, column: 4 });
  });

  test("of several edits all refer to the original text", () => {
    const edit = (from: number, to: number, text: string) => ({
      range: { start: { line: 1, column: from }, end: { line: 1, column: to } },
      text,
    });
    expect(applyEdits(line, [edit(4, 5, "yy"), edit(1, 2, "forall ")])).toBe("forall λ🌳yy");
  });
});

describe("colouring", () => {
  const coloured = (source: string, dialect?: Dialect) =>
    colour(source, dialect).flatMap((tokens) =>
      tokens.filter(({ kind }) => kind !== "plain").map(({ kind, text }) => `${kind} ${text}`),
    );

  test("knows FreeST 2 and 3", () => {
    expect(coloured("f : !Int -o Skip")).toEqual([
      "definition f",
      "operator :",
      "session !",
      "type Int",
      "keyword -o",
      "type Skip",
    ]);
    expect(coloured(" *?a 1-> send 1.5 'x' \"--\"")).toEqual([
      "session *?",
      "keyword 1->",
      "session send",
      "number 1.5",
      "string 'x'",
      'string "--"',
    ]);
  });

  test("knows FreeST 5's arrows, kinds, multiplicities, branches and linear lists", () => {
    expect(coloured(" exists #m 1C -m+n-> (&Go x) [y]' ::' 'c' a&&B", 5)).toEqual([
      "keyword exists",
      "keyword #m",
      "keyword 1C",
      "keyword -m+n->",
      "session &",
      "type Go",
      "operator ::'",
      "string 'c'",
      "operator &&",
      "type B",
    ]);
    expect(coloured('{-# INCLUDE "a.fst" #-}', 5)).toEqual(['keyword {-# INCLUDE "a.fst" #-}']);
  });

  test("gives a word its colour only in the dialects that reserve it", () => {
    expect(coloured(" channel new mutual rec", 3)).toEqual(["session new", "keyword rec"]);
    expect(coloured(" channel new mutual rec", 5)).toEqual(["session channel", "keyword mutual"]);
  });

  test("nests comments in FreeST 5, and where the dialect is unknown if they then end", () => {
    const [nested, flat] = ["{- {- -}\nif -} in", "{- {- -} in"];
    for (const dialect of [5, undefined] as const)
      expect(coloured(nested, dialect)).toEqual(["comment {- {- -}", "comment if -}", "keyword in"]);
    for (const dialect of [2, undefined] as const)
      expect(coloured(flat, dialect)).toEqual(["comment {- {- -}", "keyword in"]);
  });

  test("carries a long string over lines", () => {
    expect(coloured('"""\n-- \\""" {-\n\n""" in', 5)).toEqual([
      'string """',
      'string -- \\""" {-',
      'string """',
      "keyword in",
    ]);
  });

  test("carries a comment over lines", () => {
    expect(coloured("{- a\nlet -} in")).toEqual(["comment {- a", "comment let -}", "keyword in"]);
  });
});

describe("output", () => {
  test("keeps its start and its end, and counts what lies between", () => {
    const cap = new OutputCap();
    cap.add({ stream: "stdout", text: "a".repeat(OUTPUT_LIMIT + 5000) });
    cap.add({ stream: "stdout", text: "end" });
    expect(cap.take().map(({ text }) => text.length)).toEqual([OUTPUT_LIMIT]);
    expect(cap.overflow).toEqual({ omitted: 4003, tail: `${"a".repeat(997)}end` });
  });

  test("is cut into blocks without a loss, and never inside a character", () => {
    const blocks: Block[] = [];
    const text = `x${"🌳".repeat(20_000)}${"line\n".repeat(5000)}`;
    append(blocks, { stream: "stdout", text });
    const texts = blocks.map(({ pieces }) => pieces.map((piece) => piece.text).join(""));
    expect(texts.length).toBeGreaterThan(5);
    expect(texts.join("")).toBe(text);
    expect(texts.filter((part) => /\p{Surrogate}/u.test(part))).toEqual([]);
  });
});

describe("text for embedding", () => {
  test("keeps markup in a program as text", () => {
    const text = snippetText(new URL("https://example.org/parley/"), {
      source: "</pre> & x",
      stdin: '"\n',
      seed: 0,
    });
    expect(text).toContain('src="https://example.org/parley/embed.js"');
    expect(text).toContain(
      '<parley-snippet seed="0" stdin="&quot;&#10;"><pre>\n&lt;/pre&gt; &amp; x\n</pre>',
    );
  });

  test("uses a fence that the program cannot close", () => {
    expect(markdownText({ source: "```", channels: "sync" }, "u")).toMatch(
      /^````freest\n-- parley: channels=sync\n```\n````\n/,
    );
  });
});
