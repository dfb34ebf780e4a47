import { colourLine, NAME } from "../colour";
import * as monaco from "./api";

export const LANGUAGE = "freest";

class LineState implements monaco.languages.IState {
  constructor(readonly inComment: boolean) {}

  clone(): LineState {
    return this;
  }

  equals(other: LineState): boolean {
    return other.inComment === this.inComment;
  }
}

export function registerLanguage(): void {
  monaco.languages.register({ id: LANGUAGE, extensions: [".fst"] });

  const brackets: [string, string][] = [
    ["(", ")"],
    ["[", "]"],
    ["{", "}"],
  ];
  const pairs = [...brackets, ['"', '"'] as const].map(([open, close]) => ({ open, close }));
  monaco.languages.setLanguageConfiguration(LANGUAGE, {
    comments: { lineComment: "--", blockComment: ["{-", "-}"] },
    brackets,
    colorizedBracketPairs: [],
    autoClosingPairs: pairs.map((pair) => ({ ...pair, notIn: ["string", "comment"] })),
    surroundingPairs: pairs,
    wordPattern: new RegExp(NAME, "gu"),
    // A line in the first column would start a new declaration.
    onEnterRules: [
      {
        beforeText: /^(?!\s*--).*(?:=|->)\s*$/,
        action: { indentAction: monaco.languages.IndentAction.Indent },
      },
    ],
  });

  monaco.languages.setTokensProvider(LANGUAGE, {
    getInitialState: () => new LineState(false),
    tokenize(line, state: LineState) {
      const { tokens, inComment } = colourLine(line, state.inComment);
      let end = 0;
      return {
        endState: new LineState(inComment),
        tokens: tokens.map(({ kind, text }) => {
          end += text.length;
          return { startIndex: end - text.length, scopes: kind };
        }),
      };
    },
  });
}
