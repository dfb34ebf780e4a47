/** A Talk button at the end of the signature of each function that can be talked to. */
import { effect } from "@preact/signals";
import type { Workbench } from "../../workbench/workbench";
import * as monaco from "./api";
import type { Model } from "./convert";

/** Keeps the button's room when the line wraps. */
const ROOM = "\u00a0".repeat(7);

export function addTalkButtons(
  editor: monaco.editor.IStandaloneCodeEditor,
  model: Model,
  bench: Workbench,
): () => void {
  const rooms = editor.createDecorationsCollection();
  let widgets: monaco.editor.IContentWidget[] = [];

  function widgetFor(name: string, index: number): monaco.editor.IContentWidget {
    const button = document.createElement("button");
    // The Talk pane lists the same functions for the keyboard.
    Object.assign(button, { className: "talk-offer", textContent: "Talk", tabIndex: -1 });
    button.title = `Start ${name}, and play the other end of its channel`;
    button.onclick = () => bench.talk(name);
    return {
      suppressMouseDown: true,
      getId: () => `parley.talk.${index}`,
      getDomNode: () => button,
      getPosition: () => ({
        position: rooms.getRange(index)?.getEndPosition() ?? null,
        preference: [monaco.editor.ContentWidgetPositionPreference.EXACT],
        positionAffinity: monaco.editor.PositionAffinity.LeftOfInjectedText,
      }),
    };
  }

  editor.onDidChangeModelContent(() => {
    for (const widget of widgets) editor.layoutContentWidget(widget);
  });
  return effect(() => {
    const partners = bench.partners.value.filter(({ range }) => range.start.line <= model.getLineCount());
    for (const widget of widgets) editor.removeContentWidget(widget);
    rooms.set(
      partners.map(({ range: { start } }) => ({
        range: new monaco.Range(start.line, 1, start.line, model.getLineMaxColumn(start.line)),
        options: { after: { content: ROOM, cursorStops: monaco.editor.InjectedTextCursorStops.None } },
      })),
    );
    widgets = partners.map(({ name }, index) => widgetFor(name, index));
    for (const widget of widgets) editor.addContentWidget(widget);
  });
}
