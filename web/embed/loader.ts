import { siteUrl } from "../ui/site";
import { make } from "./dom";

export type { Live } from "./live";

export { siteUrl };

function loadStyles(root: ShadowRoot): Promise<unknown> | undefined {
  if (root.querySelector("link")?.sheet) return undefined;
  const link = make("link", { rel: "stylesheet", href: siteUrl("assets/snippet.css") });
  root.prepend(link);
  return new Promise((resolve, reject) => {
    link.onload = resolve;
    link.onerror = () => reject(link.remove());
  });
}

/** Fetches the panes and their styles; they in turn fetch the engine, and Monaco if it is wanted. */
export async function loadLive(root: ShadowRoot): Promise<typeof import("./live")> {
  const [live] = await Promise.all([import("./live"), loadStyles(root)]);
  return live;
}
