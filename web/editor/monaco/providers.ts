/** Monaco asks these for every editor on the page; each answer comes from that editor's workbench. */
import type { Completion, Fix, InferredArguments } from "../../../wasm/src/types";
import type { Checked } from "../../engine/checker";
import { describeBindings, usageOf } from "../../types/wording";
import { shorten, splitProse } from "../../ui/text";
import type { Workbench } from "../../workbench/workbench";
import * as monaco from "./api";
import {
  codeBlock,
  fromMonacoPosition,
  type Model,
  proseBlock,
  toMonacoPosition,
  toMonacoRange,
} from "./convert";
import { LANGUAGES } from "./language";

const LONGEST_HINT = 48;

export const benches = new WeakMap<Model, Workbench>();
export const hintsChanged = new monaco.Emitter<void>();

/** Gives nothing if the text changes before the answer is there. */
async function answer<Answer>(
  model: Model,
  question: (checked: Checked) => Promise<Answer | undefined>,
): Promise<Answer | undefined> {
  const version = model.getVersionId();
  const checked = await benches.get(model)?.checker.current();
  if (!checked || model.isDisposed() || model.getVersionId() !== version) return undefined;
  return question(checked).catch(() => undefined);
}

const hovers: monaco.languages.HoverProvider = {
  provideHover: (model, position) =>
    answer(model, async (checked) => {
      const { subject } = await checked.ask("at", fromMonacoPosition(model, position));
      if (!subject) return undefined;
      const { name, type, range, definition, documentation, applied, instance } = subject;
      const typed = name && name !== type.text ? `${name} : ${type.text}` : type.text;
      const code = (text: string) => codeBlock(model.getLanguageId(), text);
      return {
        range: toMonacoRange(model, range),
        contents: [
          code(definition ? `${applied?.text ?? name} = ${definition}` : typed),
          ...(instance
            ? [proseBlock(`Here, with ${describeBindings(instance.bindings)}:`), code(instance.type.text)]
            : [proseBlock(`Kind \`${type.kind}\`: ${usageOf(type)}`)]),
          ...(documentation ? [proseBlock(documentation)] : []),
        ],
      };
    }),
};

const { CompletionItemKind } = monaco.languages;
const COMPLETION_KINDS: Record<Completion["sort"], monaco.languages.CompletionItemKind> = {
  variable: CompletionItemKind.Variable,
  function: CompletionItemKind.Function,
  constructor: CompletionItemKind.Constructor,
  type: CompletionItemKind.Class,
  label: CompletionItemKind.EnumMember,
  keyword: CompletionItemKind.Keyword,
};

const completions: monaco.languages.CompletionItemProvider = {
  triggerCharacters: [" "],
  provideCompletionItems(model, position, { triggerCharacter }) {
    const before = model.getLineContent(position.lineNumber).slice(0, position.column - 1);
    if (triggerCharacter === " " && !/\bselect_? $/.test(before)) return undefined;
    const { startColumn } = model.getWordUntilPosition(position);
    const range = monaco.Range.fromPositions(position.with(undefined, startColumn), position);
    return answer(model, async (checked) => {
      const found = await checked.ask("completions", fromMonacoPosition(model, position));
      return {
        suggestions: found.map(({ label, sort, detail }, index) => ({
          label,
          detail,
          range,
          kind: COMPLETION_KINDS[sort],
          insertText: label,
          sortText: String(index).padStart(7, "0"),
        })),
      };
    });
  },
};

const definitions: monaco.languages.DefinitionProvider = {
  provideDefinition: (model, position) =>
    answer(model, async (checked) => {
      const { definition } = await checked.ask("at", fromMonacoPosition(model, position));
      if (!definition || definition.start.line > model.getLineCount()) return undefined;
      return { uri: model.uri, range: toMonacoRange(model, definition) };
    }),
};

function actionOf(model: Model, { title, edits }: Fix, kind: string): monaco.languages.CodeAction {
  return {
    title: splitProse(title).join(""),
    kind,
    edit: {
      edits: edits.map((edit) => ({
        resource: model.uri,
        versionId: model.getVersionId(),
        textEdit: { range: toMonacoRange(model, edit.range), text: edit.text },
      })),
    },
  };
}

const fixes: monaco.languages.CodeActionProvider = {
  provideCodeActions: (model, range) =>
    answer(model, async ({ verdict }) => {
      const actions = verdict.diagnostics
        .filter(
          ({ range: { start, end } }) =>
            start.line <= range.endLineNumber && range.startLineNumber <= end.line,
        )
        .flatMap((diagnostic) => diagnostic.fixes)
        .map((fix) => actionOf(model, fix, "quickfix"));
      if (verdict.ok && verdict.infers) {
        const cursor = fromMonacoPosition(model, range.getStartPosition());
        const written = await benches.get(model)?.annotation(cursor);
        if (written) actions.push(actionOf(model, written, "refactor.rewrite"));
      }
      return { actions, dispose() {} };
    }),
};

async function protocolHints(model: Model, checked: Checked, isShown: (line: number) => boolean) {
  return (await checked.ask("hints"))
    .filter(({ position }) => isShown(position.line))
    .map(({ position, text }) => ({
      position: toMonacoPosition(model, position),
      label: `▸ ${shorten(text, LONGEST_HINT)}`,
      tooltip: codeBlock(model.getLanguageId(), text),
      paddingLeft: true,
    }));
}

/** The theme gives a continuation, which has Monaco's kind `Parameter`, the colour of session types. */
function argumentHint(
  model: Model,
  { position, text, of, bindings }: InferredArguments,
): monaco.languages.InlayHint {
  const { Parameter, Type } = monaco.languages.InlayHintKind;
  const lesson =
    " A recursive call does its own part of the protocol, and is told here what comes after that.";
  return {
    position: toMonacoPosition(model, position),
    label: of === "continuation" ? text : shorten(text, LONGEST_HINT),
    kind: of === "continuation" ? Parameter : Type,
    tooltip: proseBlock(`Inferred: ${describeBindings(bindings)}.${of === "continuation" ? lesson : ""}`),
    paddingLeft: true,
  };
}

const hints: monaco.languages.InlayHintsProvider = {
  onDidChangeInlayHints: hintsChanged.event,
  provideInlayHints: (model, range) =>
    answer(model, async (checked) => {
      const bench = benches.get(model);
      const calls = bench?.showInferred.peek() ?? "none";
      const isShown = (line: number) => range.startLineNumber <= line && line <= range.endLineNumber;
      const inferred = (calls === "none" ? [] : await checked.ask("inferred")).filter(
        ({ position, of }) =>
          isShown(position.line) && (calls === "all" || of === "function" || of === "continuation"),
      );
      return {
        hints: [
          ...inferred.map((each) => argumentHint(model, each)),
          ...(bench?.showHints.peek() ? await protocolHints(model, checked, isShown) : []),
        ],
        dispose() {},
      };
    }),
};

export function registerProviders(): void {
  monaco.languages.registerHoverProvider(LANGUAGES, hovers);
  monaco.languages.registerCompletionItemProvider(LANGUAGES, completions);
  monaco.languages.registerDefinitionProvider(LANGUAGES, definitions);
  monaco.languages.registerCodeActionProvider(LANGUAGES, fixes, {
    providedCodeActionKinds: ["quickfix", "refactor.rewrite"],
  });
  monaco.languages.registerInlayHintsProvider(LANGUAGES, hints);
}
