import type { Plugin } from "vite";

/**
 * Monaco's core imports these whether or not they are used, and nothing on the page can reach them: diff
 * editors, rendering on the GPU, the command palette, the colour picker, inline suggestions, "paste as",
 * Tree-sitter, and the peek view with its trees. By module, the classes it exports.
 */
const UNUSED: Record<string, string[]> = {
  "diffEditor/diffEditorWidget.js": ["DiffEditorWidget"],
  "multiDiffEditor/multiDiffEditorWidget.js": ["MultiDiffEditorWidget"],
  "gpu/viewGpuContext.js": ["ViewGpuContext"],
  "gpuMark/gpuMark.js": ["GpuMarkOverlay"],
  "rulersGpu/rulersGpu.js": ["RulersGpu"],
  "viewLinesGpu/viewLinesGpu.js": ["ViewLinesGpu"],
  "quickInput/standaloneQuickInputService.js": ["StandaloneQuickInputService"],
  "hoverColorPicker/hoverColorPickerParticipant.js": ["ColorHover", "HoverColorPickerParticipant"],
  "hintsWidget/inlineCompletionsHintsWidget.js": ["InlineSuggestionHintsContentWidget"],
  "browser/copyPasteController.js": ["CopyPasteController"],
  "peek/referencesController.js": ["ReferencesController"],
  "browser/listService.js": ["IListService", "ListService"],
  "treeSitter/treeSitterSyntaxTokenBackend.js": ["TreeSitterSyntaxTokenBackend"],
};

/** Puts empty classes in their place, to keep the first load small. `get` is how Monaco looks for a part. */
export function trimMonaco(): Plugin {
  return {
    name: "trim-monaco",
    enforce: "pre",
    load: {
      filter: { id: /\/monaco-editor\// },
      handler: (id) =>
        UNUSED[id.split("/").slice(-2).join("/")]
          ?.map((name) => `export class ${name} { static get() {} }`)
          .join("\n"),
    },
  };
}
