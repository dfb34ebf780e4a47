/** The script of embed.html: one snippet, with the program in the fragment and the options in the query. */
import { decodeLink, type Shared } from "../share/link";
import { make } from "./dom";
import { reportHeight } from "./height";
import { OPTION_NAMES } from "./info";
import { defineSnippet, Snippet } from "./snippet";

async function readFragment(): Promise<Shared | string> {
  const link = await decodeLink(location.hash);
  if (link.kind === "program") return link.shared;
  if (link.kind === "broken") return link.message;
  if (link.kind === "none")
    return "This frame has no program. The playground's Share button gives its address.";
  const { findExample } = await import("../examples/examples");
  return findExample(link.name)?.program ?? `There is no example called “${link.name}”.`;
}

function snippetOf({ source, step, talk, dialect, infer, channels, seed, schedule, stdin }: Shared): Snippet {
  const snippet = new Snippet();
  const query = new URLSearchParams(location.search);
  const linked: Record<string, unknown> = {
    dialect,
    infer,
    channels,
    seed,
    schedule,
    stdin,
    talk: talk?.function,
  };
  for (const name of OPTION_NAMES) {
    const value = query.get(name) ?? linked[name];
    if (value !== undefined) snippet.setAttribute(name, String(value));
  }
  snippet.linked = { source, step, talk };
  return snippet;
}

async function show(): Promise<void> {
  const { hash } = location;
  const shared = await readFragment().catch(
    () => "The example could not be downloaded. Reload to try again.",
  );
  if (hash !== location.hash) return;
  const content = typeof shared === "string" ? make("p", { role: "alert" }, shared) : snippetOf(shared);
  document.querySelector("main")?.replaceChildren(content);
}

defineSnippet();
addEventListener("hashchange", show);
void show().then(reportHeight);
