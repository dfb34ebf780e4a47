/** Takes off the blank lines around a text, and the indentation that it has from the HTML around it. */
export function dedent(text: string): string {
  const lines = text.trimEnd().split(/\r\n?|\n/);
  const start = lines.findIndex((line) => line.trim());
  const kept = lines.slice(start);
  const indent = kept.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  return kept.map((line) => line.slice(indent)).join("\n");
}

/** What highlighters add to the code: buttons, line numbers, and reveal.js's copy for each step. */
const ADDED = "button, .linenos, .lineno, .gutter, .hljs-ln-numbers, code + code.fragment";

/** The text of an element, also where a generator has put each line in a table's row or ended it with `<br>`. */
export function textOf(element: Element): string {
  const copy = element.cloneNode(true) as Element;
  for (const added of copy.querySelectorAll(ADDED)) added.remove();
  for (const lineEnd of copy.querySelectorAll("br, tr")) lineEnd.after("\n");
  // reveal.js puts a space on each empty line.
  return (copy.textContent ?? "").replace(/^ $/gm, "");
}

export async function fetchSource(url: string): Promise<string> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return (await response.text()).replace(/\r\n?/g, "\n").trimEnd();
}
