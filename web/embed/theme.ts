/** A snippet without a `theme` of its own follows the page around it, whatever switches that page's colours. */

const followers = new Set<HTMLElement>();
const newcomers: HTMLElement[] = [];
let watching = false;

let last = { colour: "", isLight: false };

/** Reads any CSS colour, by painting with it. */
function isLight(colour: string): boolean {
  if (colour === last.colour) return last.isLight;
  const context = new OffscreenCanvas(1, 1).getContext("2d");
  if (!context) return false;
  context.fillStyle = colour;
  context.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = context.getImageData(0, 0, 1, 1).data;
  last = { colour, isLight: 0.3 * red + 0.59 * green + 0.11 * blue > 140 };
  return last.isLight;
}

function themeOf(snippet: HTMLElement): string {
  const chosen = snippet.getAttribute("theme");
  const around = snippet.parentElement ?? document.body;
  const dark = chosen === "dark" || (chosen !== "light" && isLight(getComputedStyle(around).color));
  return dark ? "dark" : "light";
}

/** All are read before any is set, so that the browser works out the page's styles once. */
export function applyThemes(snippets: HTMLElement[]): void {
  const themes = snippets.map(themeOf);
  for (const [index, snippet] of snippets.entries()) snippet.dataset.theme = themes[index];
}

export function followTheme(snippet: HTMLElement): void {
  followers.add(snippet);
  if (newcomers.push(snippet) === 1) queueMicrotask(() => applyThemes(newcomers.splice(0)));
  if (watching) return;
  watching = true;
  const update = () => applyThemes([...followers]);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", update);
  const observer = new MutationObserver(update);
  for (const root of [document.documentElement, document.body]) {
    observer.observe(root, { attributes: true });
    root.addEventListener("transitionend", ({ target }) => target === root && update());
  }
}

export function unfollowTheme(snippet: HTMLElement): void {
  followers.delete(snippet);
}
