import { computed, effect, signal } from "@preact/signals";
import { withStorage } from "../ui/storage";
import type { InferredCalls } from "../workbench/workbench";

const KEY = "parley.preferences";

const stored: Record<string, unknown> =
  withStorage((storage) => JSON.parse(storage.getItem(KEY) ?? "")) ?? {};

const systemQuery = matchMedia("(prefers-color-scheme: dark)");
const systemIsDark = signal(systemQuery.matches);
systemQuery.addEventListener("change", ({ matches }) => {
  systemIsDark.value = matches;
});

/** Absent while the page follows the system. */
const theme = signal(stored.theme === "light" || stored.theme === "dark" ? stored.theme : undefined);

export const dark = computed(() => (theme.value ? theme.value === "dark" : systemIsDark.value));
export const hints = signal(stored.hints === true);
export const inferredCalls = signal<InferredCalls>(
  stored.inferred === "none" || stored.inferred === "all" ? stored.inferred : "own",
);
/** The editor's share of the width, in per cent, once the reader has set it. */
export const split = signal(typeof stored.split === "number" ? stored.split : undefined);

/** The reader has said no to the course. */
export const declined = signal(stored.declined === true);

export function toggleTheme(): void {
  const wanted = !dark.value;
  theme.value = wanted === systemIsDark.value ? undefined : wanted ? "dark" : "light";
}

effect(() => {
  document.documentElement.dataset.theme = dark.value ? "dark" : "light";
});
effect(() => {
  const json = JSON.stringify({
    theme: theme.value,
    hints: hints.value,
    inferred: inferredCalls.value,
    split: split.value,
    declined: declined.value,
  });
  withStorage((storage) => storage.setItem(KEY, json));
});
