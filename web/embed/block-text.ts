/** The parts of a block's text: what is on show, the hidden set-up, and the sections of an exercise. */

export interface Hidden {
  /** How many of the lines on show stand above it. */
  after: number;
  lines: string[];
}

export interface BlockText {
  visible: string;
  hidden: Hidden[];
  /** core/cli/markdown/exercise.cpp reads these in the same way. */
  task?: string;
  checks?: string;
  output?: string;
  solution?: string;
}

const HIDDEN = /^[ \t]*--[ \t]*hide[ \t]*$\n?(.*?)(?:^[ \t]*--[ \t]*show[ \t]*$\n?|(?!.))/gms;
const SECTION = /^[ \t]*--[ \t]*(task|checks|output|solution)[ \t]*$\n?/m;
const HEADER = /^(?:module|import) /;

const isCode = (line: string) => !/^\s*(--|$)/.test(line);
const trimmed = (text: string) => text.replace(/^\s*\n/, "").trimEnd();

function startsDeclaration(lines: string[]): boolean {
  return !/^[ \t}]/.test(lines.find(isCode) ?? "");
}

/** Sets apart the declarations from each `-- hide` to the next `-- show`, or to the end. Imports stay on show. */
function splitSetup(source: string): BlockText {
  const hidden: Hidden[] = [];
  let visible = "";
  const parts = source.split(HIDDEN);
  parts.forEach((part, index) => {
    const lines = trimmed(part).split("\n");
    if (index % 2 === 0 || ![lines, parts[index + 1]?.split("\n") ?? []].every(startsDeclaration)) {
      visible += visible ? part : part.replace(/^\s*\n/, "");
      return;
    }
    for (const line of lines) if (HEADER.test(line)) visible += `${line}\n`;
    hidden.push({ after: visible.split("\n").length - 1, lines: lines.filter((line) => !HEADER.test(line)) });
  });
  return { visible: visible.trimEnd(), hidden };
}

export function readBlockText(source: string, isExercise: boolean): BlockText {
  const [start = "", ...rest] = isExercise ? source.split(SECTION) : [source];
  const sections: Record<string, string> = {};
  for (let index = 0; index < rest.length; index += 2) {
    const [name = "", text = ""] = rest.slice(index);
    const isProse = name === "task" || name === "output";
    sections[name] = (sections[name] ?? "") + (isProse ? text.replace(/^[ \t]*-- ?/gm, "") : text);
  }
  for (const [name, text] of Object.entries(sections))
    sections[name] = name === "output" ? text : trimmed(text);
  return { ...splitSetup(start), ...sections };
}

/** In FreeST 5 order matters, so set-up stays before the declaration that followed it, wherever that has gone. */
function placeOf({ after }: Hidden, original: string[], lines: string[]): number {
  const header = lines.findLastIndex((line) => HEADER.test(line)) + 1;
  if (!original.slice(0, after).some((line) => isCode(line) && !HEADER.test(line))) return header;
  const next = original.findIndex((line, index) => index >= after && isCode(line));
  if (next < 0) return lines.length;
  const name = (line = "") => /^(type |data )?\S*/.exec(line)?.[0];
  const namesakes = (all: string[]) =>
    all.flatMap((line, index) => (name(line) === name(original[next]) ? [index] : []));
  const found = namesakes(lines)[namesakes(original).indexOf(next)];
  let place = Math.max(header, found ?? Math.min(after, lines.length));
  while (!startsDeclaration(lines.slice(place))) place++;
  return place;
}

export interface Woven {
  source: string;
  /** These count from 1, and include the checks. */
  hiddenLines: number[];
  firstCheck: number;
}

/** The whole text of a block, given the reader's version of what is on show. */
export function weave(text: BlockText, visible: string): Woven {
  const original = text.visible.split("\n");
  const lines = visible.split("\n");
  const places = text.hidden.map((part) => placeOf(part, original, lines));
  const all: string[] = [];
  const hiddenLines: number[] = [];
  const hide = (part: string[]) => {
    for (const line of part) hiddenLines.push(all.push(line));
  };
  for (let index = 0; index <= lines.length; index++) {
    for (const [number, part] of text.hidden.entries()) if (places[number] === index) hide(part.lines);
    all.push(...lines.slice(index, index + 1));
  }
  const firstCheck = all.length + 1;
  hide(text.checks?.split("\n") ?? []);
  return { source: `${all.join("\n")}\n`, hiddenLines, firstCheck };
}
