import { colour } from "../editor/colour";

const SIGNATURE = /^(type )?[\w'\s,]+:(?!:)[^=]*$|^\(\W+\) *:[^=]*$/;
const TYPE =
  /^\(?(\*?[!?]|\*?[+&] *\{|(forall|rec|dualof|Dual|Skip|Close|Wait|Int|Float|Char|String|Bool)\b)/;
const ARROW = /^[\w\s()[\],*]+-[1*]?-?>[^=\\]*$/;
/** No pattern applies a function, and no program has these signs. */
const LAW = /^[^=|\\:]*\([a-z][\w']* +[\w(+][^=|\\:]* = |[≡≃≈⟺]/;

/**
 * Whether a block plainly is no program, so that it shows no buttons before the engine is there. The core has
 * the last word as soon as it is loaded.
 */
export function looksLikeFragment(source: string): boolean {
  const code = colour(source)
    .map((tokens) =>
      tokens.map(({ kind, text }) => ({ comment: "", string: '""' })[kind as string] ?? text).join(""),
    )
    .join("\n");
  const isNoDefinition = (item: string) =>
    !item.trim() ||
    (item.length < 500 &&
      !/^(let|case|if|data)\b/.test(item) &&
      [SIGNATURE, TYPE, ARROW, LAW].some((shape) => shape.test(item)));
  return /\.\.\.|…|^(freest\w*|ghci)> /.test(code) || code.split(/\n(?=[^\s}])/).every(isNoDefinition);
}
