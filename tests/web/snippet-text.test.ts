import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import snippets from "../../web/embed/markdown-it";
import { dedent, splitSetup } from "../../web/embed/source";

test.each([
  ["\n    f =\n      1\n\n    g = 2\n  ", "f =\n  1\n\ng = 2"],
  ["\r\n\tf =\r\n\t  1\r\n", "f =\n  1"],
  ["f =\n  1", "f =\n  1"],
  [" \n ", ""],
])("dedent(%j)", (text, expected) => expect(dedent(text)).toBe(expected));

test.each([
  ["a = 1", "a = 1", ""],
  ["-- hide\na = 1\n-- show\n\nb = 2", "b = 2", "a = 1"],
  ["a = 1\n--hide\nb = 2\n--show\nc = 3\n\n-- hide\nd = 4", "a = 1\nc = 3", "b = 2\n\nd = 4"],
  ["-- hide\nimport List\na = 1\n-- show\nb = 2", "import List\nb = 2", "a = 1"],
  ["-- hide\nmain =\n-- show\n  1", "main =\n  1", ""],
  ["main =\n-- hide\n  let x = 1 in\n-- show\n  x", "main =\n  let x = 1 in\n  x", ""],
  ["-- hide the key\na = 1", "-- hide the key\na = 1", ""],
])("splitSetup(%j)", (source, visible, setup) => expect(splitSetup(source)).toEqual({ visible, setup }));

test("the markdown-it plugin keeps known options, escapes text and leaves other languages alone", () => {
  const render = (text: string) => new MarkdownIt().use(snippets).render(text);
  expect(render('```freest seed=7 stdin="a <b>" readonly onclick=x\nx & y < z\n```')).toBe(
    '<parley-snippet seed="7" stdin="a &lt;b&gt;" readonly=""><pre><code>x &amp; y &lt; z\n</code></pre></parley-snippet>\n',
  );
  expect(render("```c\nx\n```")).toBe('<pre><code class="language-c">x\n</code></pre>\n');
});
