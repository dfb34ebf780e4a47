import type { Plugin } from "vite";

/**
 * Monaco's core imports these whether or not they are used, and nothing on the page can reach them: diff
 * editors, rendering on the GPU, the command palette and the colour picker. By module, the classes it exports.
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
};

/** Puts empty classes in their place, to keep the first load small. */
export function trimMonaco(): Plugin {
  return {
    name: "trim-monaco",
    enforce: "pre",
    load: {
      filter: { id: /\/monaco-editor\// },
      handler: (id) =>
        UNUSED[id.split("/").slice(-2).join("/")]?.map((name) => `export class ${name} {}`).join("\n"),
    },
  };
}
