/** Makes an element. Strings among the children are text, never markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function whenParsed(action: () => void): void {
  if (document.readyState === "loading")
    document.addEventListener("DOMContentLoaded", action, { once: true });
  else queueMicrotask(action);
}
