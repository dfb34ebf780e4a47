import type { Dialect } from "../../../wasm/src/types";
import { type Carry, colourLine, NAME } from "../colour";
import { lineBreakAfter } from "../indentation";
import * as monaco from "./api";

/** FreeST 2 and 3 look alike, and share a language. */
export function languageOf(dialect: Dialect | undefined): string {
  return dialect === 5 ? "freest5" : "freest";
}

const DIALECTS = [3, 5] as const;
export const LANGUAGES = DIALECTS.map(languageOf);

class LineState implements monaco.languages.IState {
  constructor(readonly open: Carry) {}

  clone(): LineState {
    return this;
  }

  equals(other: LineState): boolean {
    return other.open === this.open;
  }
}

function registerLanguage(dialect: Dialect): void {
  const id = languageOf(dialect);
  monaco.languages.register({ id });

  const brackets: [string, string][] = [
    ["(", ")"],
    ["[", "]"],
    ["{", "}"],
  ];
  const pairs = [...brackets, ['"', '"'] as const].map(([open, close]) => ({ open, close }));
  monaco.languages.setLanguageConfiguration(id, {
    comments: { lineComment: "--", blockComment: ["{-", "-}"] },
    brackets,
    colorizedBracketPairs: [],
    autoClosingPairs: pairs.map((pair) => ({ ...pair, notIn: ["string", "comment"] })),
    surroundingPairs: pairs,
    wordPattern: new RegExp(NAME, "gu"),
    // A line in the first column would start a new declaration.
    onEnterRules: [
      {
        beforeText: /^(?!\s*--).*(?:=|->|\b(?:let|mutual|of))\s*$/,
        action: { indentAction: monaco.languages.IndentAction.Indent },
      },
    ],
  });

  monaco.languages.setTokensProvider(id, {
    getInitialState: () => new LineState(0),
    tokenize(line, state: LineState) {
      const { tokens, open } = colourLine(line, state.open, dialect);
      let end = 0;
      return {
        endState: new LineState(open),
        tokens: tokens.map(({ kind, text }) => {
          end += text.length;
          return { startIndex: end - text.length, scopes: kind };
        }),
      };
    },
  });
}

export function registerLanguages(): void {
  for (const dialect of DIALECTS) registerLanguage(dialect);
}

/** Enter in FreeST 5. Monaco's own rules indent by whole steps, and cannot line a block up with its first item. */
export function addLineBreaks(editor: monaco.editor.IStandaloneCodeEditor): void {
  function lineBreakAt(selection: monaco.Selection): monaco.editor.IIdentifiedSingleEditOperation {
    const lineAt = (number: number) => editor.getModel()?.getLineContent(number) ?? "";
    const before = lineAt(selection.startLineNumber).slice(0, selection.startColumn - 1);
    const after = lineAt(selection.endLineNumber).slice(selection.endColumn - 1);
    // No blanks stay behind on an empty line, and none push the rest of a split line out of its column.
    const range = before.trim()
      ? selection.setEndPosition(selection.endLineNumber, selection.endColumn + after.search(/\S|$/))
      : selection.setStartPosition(selection.startLineNumber, 1);
    return { range, text: lineBreakAfter(before) };
  }

  editor.addAction({
    id: "parley.lineBreak",
    label: "New line",
    keybindings: [monaco.KeyCode.Enter],
    keybindingContext: `editorTextFocus && editorLangId == ${languageOf(5)} && !suggestWidgetHasFocusedSuggestion && !codeActionMenuVisible`,
    run() {
      editor.pushUndoStop();
      editor.executeEdits("keyboard", editor.getSelections()?.map(lineBreakAt) ?? [], (made) =>
        made.map(({ range }) => monaco.Selection.fromPositions(range.getEndPosition())),
      );
      const position = editor.getPosition();
      if (position) editor.revealPosition(position);
    },
  });
}
