/** The query of embed.js, for a generator that can add a script but give it no attribute. */
export const scriptQuery = new Map<string, string>();

/** What `data-parley-NAME` on the script says for the whole page. */
export function pageSetting(name: "upgrade" | "continue" | "dialect" | "infer"): string | undefined {
  const attribute = `data-parley-${name}`;
  const script = [...document.scripts].find((each) => each.hasAttribute(attribute));
  const value = script?.getAttribute(attribute) ?? scriptQuery.get(name);
  return value === "false" ? undefined : value;
}
