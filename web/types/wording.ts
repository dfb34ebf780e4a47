/** Words about types that the pane and the editor's hovers share. */
import type { TypeBinding, TypeInfo } from "../../wasm/src/types";

/** What a type's kind says of its values. */
export function usageOf({ kind, linear }: TypeInfo): string {
  if (kind.includes("->")) return "a type operator, which needs arguments to be a type";
  if (kind === "multiplicity") return "stands for 1 or *";
  // Only a multiplicity variable is followed by a space, as in `m T`.
  if (kind.includes(" ")) return `linear unless ${kind.slice(0, kind.lastIndexOf(" "))} is *`;
  return linear ? "linear, so it must be used exactly once" : "unrestricted";
}

/** "`Int` for `a` and `Close` for `b`". A variable that keeps its name is left out, unless all do. */
export function describeBindings(bindings: TypeBinding[]): string {
  const changed = bindings.filter(({ variable, text }) => variable !== text);
  const parts = (changed.length > 0 ? changed : bindings).map(
    ({ variable, text }) => `\`${text}\` for \`${variable}\``,
  );
  return new Intl.ListFormat("en-GB").format(parts);
}
