import type { Page } from "playwright-core";

export interface Point {
  x: number;
  y: number;
}

/**
 * Runs in the page. Gives a point just inside the first character of `wanted`, in the first line on show in
 * an editor that holds it. It is all one step, because Monaco replaces the elements of its lines at any time.
 */
export function findCharacter(wanted: string): Point | undefined {
  const snippets = [...document.querySelectorAll("parley-snippet")].map((snippet) => snippet.shadowRoot);
  const lines = [document, ...snippets].flatMap((root) => [...(root?.querySelectorAll(".view-line") ?? [])]);
  const offsetIn = (line: Element) => line.textContent.replaceAll("\u00a0", " ").indexOf(wanted);
  const line = lines.find((element) => !element.closest(".waiting") && offsetIn(element) >= 0);
  if (!line) return undefined;
  let offset = offsetIn(line);
  const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
  while (walker.nextNode() && offset >= (walker.currentNode as Text).length) {
    offset -= (walker.currentNode as Text).length;
  }
  const range = new Range();
  range.setStart(walker.currentNode, offset);
  const { x, y, height } = range.getBoundingClientRect();
  return { x: x + 2, y: y + height / 2 };
}

export async function locate(page: Page, text: string): Promise<Point> {
  return (await (await page.waitForFunction(findCharacter, text)).jsonValue()) as Point;
}
