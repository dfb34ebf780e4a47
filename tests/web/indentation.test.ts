import { expect, test } from "vitest";
import { lineBreakAfter } from "../../web/editor/indentation";

/** Each line, and under it a mark where the next one starts. */
const LINES = `
f x = x
^
f x =
  ^
f x =  -- to do
  ^
f x = 1  -- let y =
^
f x = "let y ="
^
  let a = 1
      ^
      b = 2
      ^
      b =
        ^
  let a =
        ^
  let a = 1 in
  ^
f = let a = 1 in
  ^
  let a = let b = 1 in b
      ^
  let
    ^
  where
    ^
  where go : Int
        ^
mutual
  ^
f c = case c of
  ^
  let a = case c of
        ^
f c = case c of &Stop c -> 1
                ^
    &More c ->
      ^
  fork (\\_ -1->
          ^
f = g (let a = 1 in a) (case a of A -> 1)
^
  (first,
   ^
  print 1 ;
  ^
f = print 1 ;
  ^
      b = c |>
        ^
f = g '(' "🌳" [1,
               ^
`
  .slice(1, -1)
  .split("\n");

const cases = LINES.flatMap((line, index) => (index % 2 ? [] : [[line, LINES[index + 1] ?? ""] as const]));

test.each(cases)("after `%s`", (line, marked) => expect(`${lineBreakAfter(line)}^`).toBe(`\n${marked}`));

test("tabs stay tabs, and a blank line keeps its indentation", () => {
  expect(lineBreakAfter("\tlet\ta = 1")).toBe("\n\t   \t");
  expect(lineBreakAfter("    ")).toBe("\n    ");
});
