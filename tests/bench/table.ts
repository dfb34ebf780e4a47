/** Prints Markdown tables. A figure that misses its goal is marked, and fails the script. */

export function row(...cells: string[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export function table(...headings: string[]): void {
  console.log();
  row(...headings);
  row(...headings.map(() => "---"));
}

export function figure(value: number, unit = ""): string {
  const digits = value < 10 ? 2 : value < 100 ? 1 : 0;
  const text = value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
  return unit ? `${text} ${unit}` : text;
}

function judged(text: string, met: boolean): string {
  if (!met) process.exitCode = 1;
  return met ? text : `${text} (missed)`;
}

export const atMost = (goal: number, value: number, unit?: string) =>
  judged(figure(value, unit), value <= goal);
export const atLeast = (goal: number, value: number, unit?: string) =>
  judged(figure(value, unit), value >= goal);
