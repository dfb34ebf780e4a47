import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { Notice } from "../ui/notice";
import type { Workbench } from "../workbench/workbench";

const chunk = signal<typeof import("./talk-pane") | "failed" | undefined>(undefined);

/** The Talk pane, whose code is fetched when it is first shown. */
export function LazyTalkPane({ bench }: { bench: Workbench }) {
  useEffect(() => {
    import("./talk-pane")
      .catch(() => "failed" as const)
      .then((loaded) => {
        chunk.value = loaded;
      });
  }, []);
  const loaded = chunk.value;
  if (loaded === "failed") {
    return <Notice tone="error">This pane could not be downloaded. Reload the page to try again.</Notice>;
  }
  return loaded ? <loaded.TalkPane bench={bench} /> : <p class="empty">Loading…</p>;
}
