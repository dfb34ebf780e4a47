/** A block's options. core/cli/markdown/code_blocks.cpp reads them alike, and tests/notes/options.json tests both. */

/** The attributes of a snippet that an info string, a code block or a query can give. */
export const OPTION_NAMES = [
  "dialect",
  "infer",
  "channels",
  "seed",
  "schedule",
  "stdin",
  "panes",
  "readonly",
  "autorun",
  "explore",
  "talk",
  "expect-error",
  "theme",
  "ignore",
  "continue",
  "exercise",
];

export type Given = Record<string, string>;

/** A quotation mark counts only at the start of a word or value, and only if it has a partner. */
const WORD =
  /"[^"]*"|'[^']*'|\[[^\]]*\]|([^ \t,{}=]+)(?:=(?:"([^"]*)"|'([^']*)'|((?<=stdin=)[^ \t}]*|[^ \t,{}]*)))?/gi;
const OPTION_LINE = /^\s*--[ \t]*parley:(.*)\n?/;

function wordsOf(info: string): [name: string, value: string | undefined][] {
  return [...info.matchAll(WORD)].flatMap(([, name, double, single, bare]) =>
    name ? [[name.toLowerCase(), double ?? single ?? bare]] : [],
  );
}

/** The options among the words of a Markdown info string, such as `freest seed=7 stdin="a b"`. */
export function optionsOfInfo(info: string): Given {
  const given: Given = {};
  let followsPanes = false;
  for (const [word, value] of wordsOf(info)) {
    const name = word.replace(/^:?\.?(data-)?/, "");
    if (followsPanes && value === undefined && /^(output|types|trace)$/.test(name)) {
      given.panes += `,${name}`;
      continue;
    }
    followsPanes = name === "panes";
    if (name === "class" && value && !value.includes("=")) Object.assign(given, optionsOfInfo(value));
    if (OPTION_NAMES.includes(name)) given[name] = value ?? "";
  }
  return given;
}

/** Takes a first line `-- parley: …` off a block's text. */
export function takeOptionLine(text: string): [given: Given, rest: string] {
  return [optionsOfInfo(OPTION_LINE.exec(text)?.[1] ?? ""), text.replace(OPTION_LINE, "")];
}

export function isFreeST(info: string): boolean {
  const names = wordsOf(info).map(([name]) => name);
  const isDirective = /^(code-block|code|sourcecode|code-cell)$/.test(names[0] ?? "");
  const mayName = (name: string, index: number) =>
    index === 0 || (info.startsWith("{") && (isDirective ? index === 1 : name.startsWith(".")));
  return names.some((name, index) => mayName(name, index) && /^\.?(language-)?freest($|[:[])/.test(name));
}
