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

export interface Parts {
  visible: string;
  /** Goes after the visible text, so that the reader's line numbers count from 1. */
  setup: string;
}

const HIDDEN = /^[ \t]*--[ \t]*hide[ \t]*$\n?(.*?)(?:^[ \t]*--[ \t]*show[ \t]*$\n?|(?!.))/gms;
const HEADER = /^(?:module|import)\s.*\n?/gm;

function startsDeclaration(text: string): boolean {
  return !/^[ \t}]/.test(/^(?![ \t]*(?:--|$)).*/m.exec(text)?.[0] ?? "");
}

/**
 * Sets apart the code from each `-- hide` to the next `-- show`, or to the end. Declarations may come in any
 * order, so moving them changes nothing; imports, and parts of a declaration, have to stay where they are.
 */
export function splitSetup(source: string): Parts {
  const setup: string[] = [];
  const visible = source.replace(HIDDEN, (whole: string, code: string, offset: number) => {
    if (!startsDeclaration(code) || !startsDeclaration(source.slice(offset + whole.length))) return code;
    setup.push(code.replace(HEADER, "").trim());
    return code.match(HEADER)?.join("") ?? "";
  });
  if (setup.length === 0) return { visible, setup: "" };
  return { visible: visible.replace(/^\n+/, "").trimEnd(), setup: setup.join("\n\n").trim() };
}

/** The text of an element, also where a generator has put each line in an element or ended it with `<br>`. */
export function textOf(element: Element): string {
  const copy = element.cloneNode(true) as Element;
  for (const button of copy.querySelectorAll("button")) button.remove();
  for (const lineBreak of copy.querySelectorAll("br")) lineBreak.replaceWith("\n");
  return copy.textContent ?? "";
}

export async function fetchSource(url: string): Promise<string> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return (await response.text()).replace(/\r\n?/g, "\n").trimEnd();
}
