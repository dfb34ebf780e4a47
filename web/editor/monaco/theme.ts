/** Monaco takes its colours from the style sheet, so that they are written down once. */
import type { TokenKind } from "../colour";
import * as monaco from "./api";

const TOKENS: TokenKind[] = [
  "comment",
  "keyword",
  "type",
  "string",
  "number",
  "operator",
  "session",
  "definition",
];

const COLOURS = {
  "editor.background": "surface",
  "editor.foreground": "text",
  "editor.lineHighlightBackground": "sunken",
  "editor.selectionBackground": "selection",
  "editorBracketMatch.background": "accent-wash",
  "editorBracketMatch.border": "strong-line",
  "editorCursor.foreground": "accent",
  "editorError.foreground": "error",
  "editorWarning.foreground": "warning",
  "editorInlayHint.background": "accent-wash",
  "editorInlayHint.foreground": "muted",
  "editorInlayHint.typeBackground": "sunken",
  "editorInlayHint.parameterBackground": "sunken",
  "editorInlayHint.parameterForeground": "session",
  "editorLineNumber.foreground": "muted",
  "editorLineNumber.activeForeground": "text",
  "editorWidget.background": "surface",
  "editorWidget.border": "strong-line",
  "editorHoverWidget.foreground": "text",
  "editorHoverWidget.statusBarBackground": "sunken",
  "editorSuggestWidget.selectedBackground": "accent-wash",
  "editorSuggestWidget.selectedForeground": "text",
  "editorSuggestWidget.focusHighlightForeground": "accent",
  "editorSuggestWidget.highlightForeground": "accent",
  "editorSuggestWidget.selectedIconForeground": "accent",
  "textLink.foreground": "accent",
  "menu.background": "surface",
  "menu.foreground": "text",
  "menu.border": "strong-line",
  focusBorder: "accent",
};

export function applyTheme(host: HTMLElement, dark: boolean): void {
  const probe = host.appendChild(document.createElement("span"));
  function resolve(name: string): string {
    probe.style.color = `var(--parley-${name})`;
    const channels = getComputedStyle(probe).color.match(/\d+/g) ?? [];
    return `#${channels.map((channel) => Number(channel).toString(16).padStart(2, "0")).join("")}`;
  }
  const name = dark ? "parley-dark" : "parley-light";
  monaco.editor.defineTheme(name, {
    base: dark ? "vs-dark" : "vs",
    inherit: true,
    rules: TOKENS.map((token) => ({ token, foreground: resolve(token) })),
    colors: Object.fromEntries(Object.entries(COLOURS).map(([key, colour]) => [key, resolve(colour)])),
  });
  probe.remove();
  monaco.editor.setTheme(name);
}
