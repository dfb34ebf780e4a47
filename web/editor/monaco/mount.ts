/** The entry point of the chunk that holds Monaco: ties one editor to one workbench. */
import { effect, untracked } from "@preact/signals";
import { characterBoundary } from "../../engine/output-cap";
import type { Workbench } from "../../workbench/workbench";
import * as monaco from "./api";
import { fromMonacoPosition, type Model, toMarker, toMonacoPosition, toMonacoRange } from "./convert";
import { lendHitTest } from "./hit-test";
import { addLineBreaks, languageOf, registerLanguages } from "./language";
import { benches, hintsChanged, registerProviders } from "./providers";
import { addTalkButtons } from "./talk-buttons";
import { applyTheme } from "./theme";

type CodeEditor = monaco.editor.IStandaloneCodeEditor;

export interface MonacoEditor {
  setTheme(dark: boolean): void;
  dispose(): void;
}

/** `focused` and `scrollTop` carry over from the plain editor. */
interface MountOptions {
  grow: boolean;
  focused: boolean;
  scrollTop: number;
}

const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  ariaLabel: "Program. To leave the editor, press Escape and then Tab.",
  automaticLayout: true,
  fontSize: 14,
  lineHeight: 22,
  lineNumbersMinChars: 4,
  lineDecorationsWidth: 18,
  padding: { top: 12, bottom: 12 },
  minimap: { enabled: false },
  folding: false,
  tabSize: 2,
  detectIndentation: false,
  // Above the first lines it would cover Run.
  hover: { above: false },
  // Hints make lines long.
  wordWrap: "on",
  wrappingIndent: "deepIndent",
  inlayHints: { fontSize: 12, maximumLength: 0 },
  guides: { indentation: false },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  renderFinalNewline: "on",
  renderLineHighlightOnlyWhenFocus: true,
  scrollBeyondLastLine: false,
  scrollbar: {
    alwaysConsumeMouseWheel: false,
    useShadows: false,
    verticalScrollbarSize: 10,
    horizontalScrollbarSize: 10,
  },
  wordBasedSuggestions: "off",
  // Many lines end in `in`, `then` or a one-letter name, where Enter must start a new line.
  suggest: { selectionMode: "whenTriggerCharacter" },
  // Browsers' password managers, translators and test drivers understand a text area better.
  editContext: false,
};

let modelsMade = 0;

registerLanguages();
registerProviders();
void document.fonts.ready.then(monaco.editor.remeasureFonts);
document.fonts.addEventListener("loadingdone", monaco.editor.remeasureFonts);

/** Replaces only what differs, as one step that can be undone. */
function replaceText(model: Model, text: string): void {
  const old = model.getValue();
  const shorter = Math.min(old.length, text.length);
  let start = 0;
  while (start < shorter && old[start] === text[start]) start++;
  start = characterBoundary(old, start);
  let kept = 0;
  while (kept < shorter - start && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
  if (characterBoundary(old, old.length - kept) !== old.length - kept) kept--;
  const range = monaco.Range.fromPositions(
    model.getPositionAt(start),
    model.getPositionAt(old.length - kept),
  );
  model.pushStackElement();
  model.pushEditOperations([], [{ range, text: text.slice(start, text.length - kept) }], () => null);
  model.pushStackElement();
}

function syncText(editor: CodeEditor, model: Model, bench: Workbench): (() => void)[] {
  let shown = bench.source.peek();
  let replacing = false;
  editor.onDidChangeModelContent(() => {
    if (replacing) return;
    shown = model.getValue();
    bench.edit(shown);
  });
  const noteCursor = () => {
    const position = editor.getPosition();
    if (position && !replacing) bench.cursor.value = fromMonacoPosition(model, position);
  };
  editor.onDidChangeCursorPosition(noteCursor);
  editor.onDidFocusEditorText(noteCursor);

  return [
    effect(() => monaco.editor.setModelLanguage(model, languageOf(bench.dialect.value))),
    effect(() => {
      if (bench.source.value === shown) return;
      shown = bench.source.value;
      replacing = true;
      untracked(() => replaceText(model, shown));
      // Without a cursor this is a newly loaded program, and not a fix.
      if (!bench.cursor.peek() && !bench.reported.peek()) {
        editor.trigger("parley", "editor.action.hideHover", undefined);
        editor.setPosition({ lineNumber: 1, column: 1 });
        editor.setScrollPosition({ scrollTop: 0, scrollLeft: 0 });
      }
      replacing = false;
    }),
  ];
}

function showFindings(editor: CodeEditor, model: Model, bench: Workbench): (() => void)[] {
  const marks = editor.createDecorationsCollection();
  const errorMarks = editor.createDecorationsCollection();
  const canAnnotate = editor.createContextKey<boolean>("parleyCanAnnotate", false);
  let visited = bench.destination.peek();
  return [
    effect(() => {
      const reported = bench.reported.value;
      // Until the next report, Monaco moves the old markers with the text.
      if (reported && !untracked(() => bench.isCurrent(reported))) return;
      // Later lines are a snippet's set-up.
      const markers = reported?.verdict.diagnostics
        .filter(({ range }) => range.start.line <= model.getLineCount())
        .map((diagnostic) => toMarker(model, diagnostic));
      monaco.editor.setModelMarkers(model, "parley", markers ?? []);
      // A squiggle under one letter is easy to miss.
      const errors = markers?.filter(({ severity }) => severity === monaco.MarkerSeverity.Error) ?? [];
      errorMarks.set(
        errors.map((range) => ({ range, options: { firstLineDecorationClassName: "margin-failure" } })),
      );
      hintsChanged.fire();
    }),
    effect(() => {
      const decorations = bench.marks.value.map(({ range, role }) => ({
        range: toMonacoRange(model, range),
        options: { className: `mark-${role}`, firstLineDecorationClassName: `margin-${role}` },
      }));
      marks.set(decorations);
      const first = decorations[0]?.range.getStartPosition();
      if (first && !editor.hasTextFocus()) editor.revealLineInCenterIfOutsideViewport(first.lineNumber);
    }),
    effect(() => {
      const destination = bench.destination.value;
      if (!destination || destination === visited) return;
      visited = destination;
      const position = toMonacoPosition(model, destination.range.start);
      editor.setPosition(position);
      editor.revealPositionInCenterIfOutsideViewport(position);
      editor.focus();
    }),
    bench.reported.subscribe((checked) =>
      canAnnotate.set(Boolean(checked?.verdict.ok && checked.verdict.infers)),
    ),
    bench.showHints.subscribe(() => hintsChanged.fire()),
    bench.showInferred.subscribe(() => hintsChanged.fire()),
  ];
}

/** An action belongs to its editor, whereas a command would reach only the last one made. */
function addKeys(editor: CodeEditor, bench: Workbench): void {
  editor.addAction({
    id: "parley.run",
    label: "Run",
    keybindings: [monaco.KeyMod.CtrlCmd | monaco.KeyCode.Enter],
    contextMenuGroupId: "navigation",
    run: () => void bench.run(),
  });
  editor.addAction({
    id: "parley.annotate",
    label: "Write in the type arguments",
    precondition: "parleyCanAnnotate",
    contextMenuGroupId: "1_modification",
    // The Types pane has the same action, and there a refusal is shown.
    run: () => bench.annotate().catch(() => undefined),
  });
  addLineBreaks(editor);
  // Hides "Peek Definition", which the build leaves out.
  editor.createContextKey("inReferenceSearchEditor", true);
  // Tab indents only once the reader has typed or clicked here, and not straight after Escape.
  const letTabLeave = (tabFocusMode: boolean) => editor.updateOptions({ tabFocusMode });
  letTabLeave(true);
  editor.onDidBlurEditorText(() => letTabLeave(true));
  editor.onMouseUp(() => letTabLeave(false));
  editor.onKeyDown(({ keyCode }) => {
    const { Escape, Tab, Shift } = monaco.KeyCode;
    if (keyCode !== Tab && keyCode !== Shift) letTabLeave(keyCode === Escape);
  });
}

/** Under a transform or a zoom, as in a slide deck, a fixed hover would be far from its word. */
function canFixToWindow(host: HTMLElement): boolean {
  const probe = host.appendChild(document.createElement("div"));
  Object.assign(probe.style, { position: "fixed", top: "0", left: "0", width: "100px" });
  const { x, y, width } = probe.getBoundingClientRect();
  probe.remove();
  return x === 0 && y === 0 && Math.round(width) === 100;
}

export function mountMonaco(host: HTMLElement, bench: Workbench, options: MountOptions): MonacoEditor {
  // Hovers name the file of a related place.
  const uri = monaco.Uri.parse(`inmemory://parley/${++modelsMade}/program.fst`);
  const model = monaco.editor.createModel(bench.source.peek(), languageOf(bench.dialect.peek()), uri);
  model.setEOL(monaco.editor.EndOfLineSequence.LF);
  benches.set(model, bench);
  const fontFamily = getComputedStyle(host).getPropertyValue("--parley-mono");
  const editor = monaco.editor.create(host, {
    ...OPTIONS,
    model,
    fontFamily,
    fixedOverflowWidgets: canFixToWindow(host),
  });
  lendHitTest(host);

  if (options.grow) {
    const fitHeight = () => host.style.setProperty("height", `${editor.getContentHeight()}px`);
    editor.onDidContentSizeChange(fitHeight);
    fitHeight();
  }
  const cursor = bench.cursor.peek();
  if (cursor) editor.setPosition(toMonacoPosition(model, cursor));
  editor.setScrollTop(options.scrollTop);
  addKeys(editor, bench);
  // The list of problems opens below the editor, and must not hide the line being typed.
  let { height } = editor.getLayoutInfo();
  editor.onDidLayoutChange((layout) => {
    const position = editor.getPosition();
    if (layout.height < height && position && editor.hasTextFocus()) editor.revealLine(position.lineNumber);
    height = layout.height;
  });
  const effects = [
    ...syncText(editor, model, bench),
    ...showFindings(editor, model, bench),
    addTalkButtons(editor, model, bench),
  ];
  if (options.focused) editor.focus();

  return {
    setTheme: (dark) => applyTheme(host, dark),
    dispose() {
      for (const dispose of effects) dispose();
      editor.dispose();
      model.dispose();
    },
  };
}
