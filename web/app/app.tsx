import { useSignalEffect } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { Editor } from "../editor/editor";
import { Icon, IconButton } from "../ui/icon";
import { Notice } from "../ui/notice";
import { Prose } from "../ui/text";
import { RunButtons, ScheduleFields } from "../workbench/controls";
import { Panes } from "../workbench/panes";
import { Problems } from "../workbench/problems";
import type { Pane } from "../workbench/workbench";
import { openFile, saveFile } from "./files";
import { Header } from "./header";
import type { Playground } from "./playground";
import { dark, declined, hints, inferredCalls } from "./preferences";
import { Split } from "./split";
import { StatusBar } from "./status-bar";

function Invitation() {
  const decline = () => {
    declined.value = true;
  };
  return (
    <aside class="invitation" aria-label="The course">
      <p>
        New to session types? <a href="course/index.html">Take the course.</a>
      </p>
      <IconButton icon="close" label="Dismiss" onClick={decline} />
    </aside>
  );
}

function Messages({ playground }: { playground: Playground }) {
  const { message, autosave } = playground;
  const { tone, text, draft } = message.value ?? {};
  const dismiss = () => {
    message.value = undefined;
  };
  return (
    <div class="messages">
      {playground.firstVisit.value && !declined.value && !text && <Invitation />}
      {tone && text && (
        <Notice
          tone={tone}
          actions={
            <>
              {draft && (
                <button type="button" onClick={() => playground.openDraft(draft)}>
                  Back to my draft
                </button>
              )}
              <IconButton icon="close" label="Dismiss" onClick={dismiss} />
            </>
          }
        >
          <Prose text={text} />
        </Notice>
      )}
      {autosave.refused.value && (
        <Notice
          tone="warning"
          actions={
            <button type="button" onClick={() => saveFile(playground)}>
              Download the file
            </button>
          }
        >
          The browser's storage is full or turned off, so this draft will not survive a reload. Download it,
          or delete old drafts.
        </Notice>
      )}
    </div>
  );
}

/** Keys and dropped files, anywhere on the page. */
function listenToWindow(playground: Playground): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  const commands: Record<string, () => void> = {
    Enter: () => playground.bench.run(),
    s: () => saveFile(playground),
  };
  function onKeyDown(event: KeyboardEvent) {
    const command =
      (event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey && commands[event.key];
    if (!command || event.defaultPrevented) return;
    event.preventDefault();
    command();
  }
  function onDrag(event: DragEvent) {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    const [file] = event.dataTransfer.files;
    if (event.type === "drop" && file) void openFile(playground, file);
  }
  addEventListener("keydown", onKeyDown, { signal });
  addEventListener("dragover", onDrag, { signal, capture: true });
  addEventListener("drop", onDrag, { signal, capture: true });
  return () => listening.abort();
}

export function App({ playground }: { playground: Playground }) {
  const { bench } = playground;
  useEffect(() => listenToWindow(playground), [playground]);
  useSignalEffect(() => {
    bench.showHints.value = hints.value;
    bench.showInferred.value = inferredCalls.value;
  });
  useSignalEffect(() => {
    document.title = `${playground.name} · Parley`;
  });

  function onSelectPane(pane: Pane) {
    if (pane === "trace" && playground.showsExample && !bench.execution.peek() && !bench.search.peek())
      bench.run();
  }

  return (
    <div class="parley app">
      <Header playground={playground} />
      <main>
        <Messages playground={playground} />
        <Split>
          <section class="source-side" aria-label="Editor">
            <div class="toolbar">
              <RunButtons bench={bench} />
              <ScheduleFields bench={bench} />
              <button
                type="button"
                class="quiet find"
                title="Replays a schedule that deadlocks or fails, or proves that none does"
                onClick={() => bench.findDeadlock()}
              >
                <Icon name="search" />
                Find a deadlock
              </button>
            </div>
            <Editor bench={bench} dark={dark.value} />
            <Problems bench={bench} />
            <StatusBar bench={bench} />
          </section>
          <div class="pane-side">
            <Panes bench={bench} onSelect={onSelectPane} />
          </div>
        </Split>
      </main>
    </div>
  );
}
