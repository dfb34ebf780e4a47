/**
 * Which character is under the pointer, in a shadow root. Left to itself, Monaco adds up widths from a canvas
 * there, which knows neither the font's features nor a CSS transform. This asks the layout instead.
 */

/** With its accents. */
const CHARACTER = /.\p{M}*/gsu;

function textsOf(element: Element): Text[] {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const texts: Text[] = [];
  while (walker.nextNode()) texts.push(walker.currentNode as Text);
  return texts;
}

function caretAt(root: ShadowRoot, x: number, y: number): Range | null {
  const element = root.elementFromPoint(x, y);
  if (!element?.closest(".view-line")) return null;
  const range = new Range();
  for (const text of textsOf(element)) {
    for (const { index, 0: character } of text.data.matchAll(CHARACTER)) {
      range.setStart(text, index);
      range.setEnd(text, index + character.length);
      const { left, width } = range.getBoundingClientRect();
      if (x < left + width / 2) {
        range.collapse(true);
        return range;
      }
    }
  }
  range.collapse(false);
  return range;
}

/** Monaco prefers a shadow root's own `caretRangeFromPoint`, which no browser provides. */
export function lendHitTest(host: HTMLElement): void {
  const root = host.getRootNode();
  if (root instanceof ShadowRoot)
    Object.assign(root, { caretRangeFromPoint: (x: number, y: number) => caretAt(root, x, y) });
}
