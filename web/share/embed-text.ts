/** Text that a teacher pastes into course notes. `site` is the address of the folder that serves Parley. */
import type { Program } from "../engine/messages";
import { fenced } from "../ui/markdown";

function escapeHtml(text: string, special: RegExp): string {
  const names: Record<string, string> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot" };
  return text.replace(special, (character) => `&${names[character] ?? `#${character.codePointAt(0)}`};`);
}

function attribute(text: string): string {
  return `"${escapeHtml(text, /[&<>"\n\r]/g)}"`;
}

function settingsOf({ dialect, infer, channels, seed, schedule }: Program): [string, string][] {
  const given = Object.entries({ dialect, infer, channels, seed, schedule }).filter(
    ([, value]) => value !== undefined,
  );
  return given.map(([name, value]) => [name, String(value)]);
}

export function iframeText(site: URL, fragment: string): string {
  const source = attribute(new URL(`embed.html${fragment}`, site).href);
  return `<iframe src=${source} title="A FreeST program" width="100%" height="480" style="border:0"></iframe>`;
}

function scriptText(site: URL): string {
  return `<script type="module" src=${attribute(new URL("embed.js", site).href)}></script>`;
}

export function snippetText(site: URL, program: Program): string {
  const settings = settingsOf(program);
  if (program.stdin) settings.push(["stdin", program.stdin]);
  const attributes = settings.map(([name, value]) => ` ${name}=${attribute(value)}`).join("");
  const source = escapeHtml(program.source.trimEnd(), /[&<>]/g);
  return `${scriptText(site)}\n<parley-snippet${attributes}><pre>\n${source}\n</pre></parley-snippet>`;
}

export function markdownText(program: Program, link: string): string {
  const source = program.source.trimEnd();
  const settings = settingsOf(program).map(([name, value]) => ` ${name}=${value}`);
  // The options have room for one line of input without quotes; the link carries any.
  if (/^[^"`\\\r\n]+\n?$/.test(program.stdin ?? ""))
    settings.push(` stdin="${program.stdin?.replace("\n", "")}"`);
  const destination = link.replace(/[()]/g, "\\$&");
  // Words after the language break the page in some generators.
  const options = settings.length > 0 ? `-- parley:${settings.join("")}\n` : "";
  return `${fenced("freest", options + source)}\n\n[Open in the Parley playground](${destination})`;
}
