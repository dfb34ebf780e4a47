import type { Program } from "../engine/messages";
import { readProgram } from "../share/link";
import type { Pane } from "../workbench/workbench";
import { pageSetting } from "./page-settings";

const PANES: Pane[] = ["output", "types", "trace"];

export interface Options {
  settings: Omit<Program, "source">;
  /** The first is open after a run. */
  panes: Pane[];
  readOnly: boolean;
  autorun: boolean;
  /** It offers "Find a deadlock". */
  explore: boolean;
  /** The function that it offers to talk to, as an expression. */
  talk: string | undefined;
  /** The code of the error that the program should have; empty for any. */
  expectedError: string | undefined;
  /** The text is a fragment: it is coloured and no more. */
  ignore: boolean;
  /** It takes what it lacks from earlier blocks. */
  continues: boolean;
  exercise: boolean;
  /** For the author: a sentence for each attribute whose value was not understood. */
  mistakes: string[];
}

const isPane = (name: string): name is Pane => PANES.includes(name as Pane);

/** `isLinked`: the attributes come from a link, whose input is exact. */
export function readOptions(element: Element, isLinked: boolean): Options {
  const text = (name: string) =>
    element.getAttribute(name) ??
    (name === "dialect" || name === "infer" || name === "continue" ? pageSetting(name) : undefined);
  const number = (name: string) => (/^\d+$/.test(text(name) ?? "") ? Number(text(name)) : undefined);
  const flag = (name: string) => (text(name) ?? "false") !== "false";
  const { source: _, ...settings } = readProgram({
    source: "",
    dialect: number("dialect"),
    infer: text("infer") === undefined ? undefined : flag("infer"),
    channels: text("channels"),
    seed: number("seed"),
    schedule: text("schedule"),
    stdin: isLinked || flag("schedule") ? text("stdin") : text("stdin")?.replace(/.$/, "$&\n"),
  }) as Program;
  const named: string[] = text("panes")?.match(/[^\s,]+/g) ?? [];
  const panes = [...new Set(named.filter(isPane))];

  const mistakes: string[] = [];
  const demand = (name: string, understood: unknown, wanted: string) => {
    if (text(name) !== undefined && !understood) {
      mistakes.push(`${name}="${text(name)}" is ignored: it takes ${wanted}.`);
    }
  };
  demand("dialect", settings.dialect, "2, 3 or 5");
  demand("channels", settings.channels, "buffered or sync");
  demand("seed", settings.seed !== undefined, "a whole number below 2^32");
  demand("schedule", settings.schedule, "a schedule that a search has found");
  demand("talk", text("talk")?.trim(), "the name of a function");
  demand("panes", named.every(isPane), "output, types and trace");
  demand("theme", /^(light|dark|auto)$/.test(text("theme") ?? ""), "light, dark or auto");

  return {
    settings,
    panes: panes.length > 0 ? panes : PANES,
    readOnly: flag("readonly"),
    autorun: flag("autorun"),
    explore: flag("explore"),
    talk: text("talk")?.trim() || undefined,
    expectedError: flag("expect-error") && !flag("exercise") ? text("expect-error") : undefined,
    ignore: flag("ignore"),
    continues: flag("continue"),
    exercise: flag("exercise"),
    mistakes,
  };
}
