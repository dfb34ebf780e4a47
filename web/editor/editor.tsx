import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Notice } from "../ui/notice";
import type { Workbench } from "../workbench/workbench";
import type { MonacoEditor } from "./monaco/mount";
import { PlainEditor } from "./plain-editor";
import { Printout } from "./printout";

export interface EditorProps {
  bench: Workbench;
  /** Monaco has one theme for all the editors of a page: the last one set wins. */
  dark: boolean;
  /** The editor is as tall as its text, instead of as tall as its parent. */
  grow?: boolean;
  autoFocus?: boolean;
}

/** Monaco cannot select text by touch. */
function isTouchScreen(): boolean {
  return matchMedia("(pointer: coarse)").matches;
}

/** A plain editor at once, replaced by Monaco when that has arrived. */
export function Editor({ bench, dark, grow = false, autoFocus = false }: EditorProps) {
  const frame = useRef<HTMLDivElement>(null);
  const host = useRef<HTMLDivElement>(null);
  const [monaco, setMonaco] = useState<MonacoEditor>();
  const [trouble, setTrouble] = useState(false);

  useEffect(() => {
    if (isTouchScreen()) return undefined;
    let mounted: MonacoEditor | undefined;
    import("./monaco/mount")
      .then(({ mountMonaco }) => {
        if (!host.current) return;
        const focused = frame.current?.matches(":focus-within") ?? false;
        const scrollTop = frame.current?.querySelector(".plain-editor")?.scrollTop ?? 0;
        mounted = mountMonaco(host.current, bench, { grow, focused, scrollTop });
        setMonaco(mounted);
      })
      .catch(() => setTrouble(true));
    return () => mounted?.dispose();
  }, [bench, grow]);

  useLayoutEffect(() => monaco?.setTheme(dark), [monaco, dark]);

  return (
    <div class={grow ? "editor grow" : "editor"} ref={frame}>
      {trouble && (
        <Notice
          tone="warning"
          actions={
            <button type="button" onClick={() => setTrouble(false)}>
              Go on
            </button>
          }
        >
          The full editor could not be downloaded. This plain one checks and runs programs too; reload the
          page to try again.
        </Notice>
      )}
      <div class="editor-surface">
        {/* Monaco's menus are outside its own element, and find their colours through the second class. */}
        <div class={`monaco-host monaco-component ${monaco ? "" : "waiting"}`} ref={host} />
        {!monaco && <PlainEditor bench={bench} autoFocus={autoFocus} />}
      </div>
      <Printout bench={bench} />
    </div>
  );
}
