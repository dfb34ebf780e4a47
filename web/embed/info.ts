/** The attributes of a snippet that an info string, a code block or a query can give. */
export const OPTION_NAMES = [
  "dialect",
  "channels",
  "seed",
  "schedule",
  "stdin",
  "panes",
  "readonly",
  "autorun",
  "explore",
  "expect-error",
  "theme",
  "ignore",
] as const;

/** The options among the words of a Markdown info string, such as `freest seed=7 stdin="a b"`. */
export function optionsOfInfo(info: string): [name: string, value: string][] {
  return [...info.matchAll(/([\w-]+)(?:=(?:"([^"]*)"|([^\s}]*)))?/g)]
    .map(([, name = "", quoted, bare]): [string, string] => [name, quoted ?? bare ?? ""])
    .filter(([name]) => OPTION_NAMES.some((option) => option === name));
}
