import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { readBlockText, weave } from "../../web/embed/block-text";
import { differenceOf } from "../../web/embed/exercise";
import { looksLikeFragment } from "../../web/embed/fragments";
import snippets from "../../web/embed/markdown-it";
import { dedent } from "../../web/embed/source";

test.each([
  ["\n    f =\n      1\n\n    g = 2\n  ", "f =\n  1\n\ng = 2"],
  ["\r\n\tf =\r\n\t  1\r\n", "f =\n  1"],
  ["f =\n  1", "f =\n  1"],
  [" \n ", ""],
])("dedent(%j)", (text, expected) => expect(dedent(text)).toBe(expected));

test.each([
  ["a = 1", "a = 1", ""],
  ["-- hide\na = 1\n-- show\n\nb = 2", "b = 2", "a = 1"],
  ["a = 1\n--hide\nb = 2\n--show\nc = 3\n\n-- hide\nd = 4", "a = 1\nc = 3", "b = 2\nd = 4"],
  ["-- hide\nimport List\na = 1\n-- show\nb = 2", "import List\nb = 2", "a = 1"],
  ["-- hide\nmain =\n-- show\n  1", "main =\n  1", ""],
  ["main =\n-- hide\n  let x = 1 in\n-- show\n  x", "main =\n  let x = 1 in\n  x", ""],
  ["-- hide the key\na = 1", "-- hide the key\na = 1", ""],
])("the set-up of %j", (source, visible, setup) => {
  const text = readBlockText(source, false);
  expect([text.visible, text.hidden.flatMap(({ lines }) => lines).join("\n")]).toEqual([visible, setup]);
});

test.each([
  ["a = 1\nb = 2", "first\na = 1\nmiddle\nb = 2\nlast\n"],
  [
    "z = 0\na = 1\n  + 1\nc = 3\nb = 4\nd = 5",
    "first\nz = 0\na = 1\n  + 1\nc = 3\nmiddle\nb = 4\nd = 5\nlast\n",
  ],
  ["a =\n  1", "first\na =\n  1\nmiddle\nlast\n"],
  ["import List\nb = 2", "import List\nfirst\nmiddle\nb = 2\nlast\n"],
])("set-up keeps its place around %j", (visible, whole) => {
  const text = readBlockText(
    "-- hide\nfirst\n-- show\na = 1\n-- hide\nmiddle\n-- show\nb = 2\n-- hide\nlast",
    false,
  );
  const { source, hiddenLines } = weave(text, visible);
  expect(source).toBe(whole);
  expect(hiddenLines.map((line) => whole.split("\n")[line - 1])).toEqual(["first", "middle", "last"]);
});

test("only an exercise has sections", () => {
  const source =
    "a = 0\n\n-- task\n-- Mend `a`.\n--output\n--  1\n--\n-- 2\n-- checks\n_ = print a\n\n-- solution\na = 1";
  expect(readBlockText(source, false)).toEqual({ visible: source, hidden: [] });
  expect(readBlockText(source, true)).toEqual({
    visible: "a = 0",
    hidden: [],
    task: "Mend `a`.",
    output: " 1\n\n2\n",
    checks: "_ = print a",
    solution: "a = 1",
  });
});

test.each([
  ["1 \n2\n\n", ""],
  ["1\n", "line 2 of the output is missing, and should be `2`"],
  ["1\n\n2", "line 2 of the output is empty, but should be `2`"],
  ["1\n2\n3", "the output should end before line 3, which is `3`"],
])("the output %j against two lines", (output, said) => expect(differenceOf(output, "1\n2")).toBe(said));

test.each([
  ["!Int ; ?Bool ; Close", true],
  ["+{\n  A: Skip\n}", true],
  ["Tree -> [a] -1-> Int", true],
  ["f, g : Int\n  -> Int\n(|>) : a\ntype T : 1S", true],
  ["f : Int\nf = ...", true],
  ["-- Nothing yet", true],
  ["reverse (reverse xs) = xs", true],
  ["twice (m + n) = twice m + twice n", true],
  ['f = "..." -- ...', false],
  ["f : Int\nf = 1", false],
  ["1 :: []", false],
  ["f (x :: xs) (Just y) (a, b) = x", false],
  ["f (n, c) (g : Int -> Int) = n", false],
  ["(\\x -> x) 1", false],
  ["Just 1", false],
  ["data D = A (f a)", false],
])("whether %j looks like a fragment", (source, expected) =>
  expect(looksLikeFragment(source)).toBe(expected),
);

test("the markdown-it plugin keeps known options, escapes text and leaves other languages alone", () => {
  const render = (text: string) => new MarkdownIt().use(snippets).render(text);
  expect(render('```freest seed=7 stdin="a <b>" readonly onclick=x\nx & y < z\n```')).toBe(
    '<parley-snippet seed="7" stdin="a &lt;b&gt;" readonly=""><pre><code>x &amp; y &lt; z\n</code></pre></parley-snippet>\n',
  );
  expect(render("```c\nx\n```")).toBe('<pre><code class="language-c">x\n</code></pre>\n');
});
