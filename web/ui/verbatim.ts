/** For a field that takes code or a program's input: the keyboard and the browser leave the text as typed. */
export const VERBATIM = {
  autocapitalize: "off",
  autocomplete: "off",
  // In lower case Preact would set the property of that name, a boolean, to which "off" is true.
  autoCorrect: "off",
  spellcheck: false,
} as const;
