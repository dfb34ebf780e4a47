import type { NativeModule } from "#engine";
import { encode, wrapAnalysis } from "./analysis.js";
import { Border } from "./border.js";
import { readBinary, startModule } from "./load.js";
import { wrapNotes } from "./notes.js";
import { checkDialect, checkInfer } from "./options.js";
import type { Engine, Explanation } from "./types.js";

export type * from "./types.js";

export interface EngineOptions {
  /** The bytes of `engine.wasm`. With them, nothing is fetched or read. */
  wasmBinary?: ArrayBuffer | Uint8Array;
  /** Where `engine.wasm` is, if not in its place in the package: a URL, or in Node also a file's path. */
  wasmUrl?: string | URL;
}

function wrapModule(module: NativeModule): Engine {
  const border = new Border(module);
  return {
    version: module.version(),
    analyse(source, { dialect, infer } = {}) {
      return wrapAnalysis(
        border,
        border.value(() =>
          module.analyse(encode(source), checkDialect(dialect) ?? 0, Number(checkInfer(infer) ?? -1)),
        ),
      );
    },
    notes: (blocks, options = {}) => wrapNotes(module, border, blocks, options),
    decode: (bytes) => border.json(() => module.decode(bytes)),
    explain: (code) => border.json<Explanation | null>(() => module.explain(encode(code))) ?? undefined,
  };
}

/** Starts an engine with a memory of its own, in a page, a worker or Node. */
export async function createEngine({ wasmBinary, wasmUrl }: EngineOptions = {}): Promise<Engine> {
  return wrapModule(await startModule(wasmBinary ?? (await readBinary(wasmUrl))));
}
