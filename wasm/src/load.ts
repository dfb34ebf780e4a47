/** Finding `engine.wasm` and starting it. */
import instantiate, { type NativeModule } from "#engine";

type Binary = ArrayBuffer | Uint8Array;

function placeInPackage(): URL {
  const place = new URL("../../build/wasm/engine.wasm", import.meta.url);
  // Vite's dev server moves this code into a folder `deps`. Before version 8 it leaves that path as it is, so
  // that it leads to a folder above `deps`. A path that starts with the package's name it does resolve.
  const here = import.meta.url;
  const isLost = /\/deps\/[^/]*$/.test(here) && here.startsWith(new URL("../../", place).href);
  return isLost ? new URL("parley/engine.wasm", import.meta.url) : place;
}

function readFile(file: string | URL): Promise<Binary> {
  // Not an import, which bundlers for the browser would try to resolve.
  return process.getBuiltinModule("node:fs/promises").readFile(file);
}

export async function readBinary(place: string | URL = placeInPackage()): Promise<Binary> {
  const base = globalThis.location?.href;
  // One letter before a colon is a drive of Windows.
  if (!base && !/^[a-z][a-z\d+.-]+:/i.test(String(place))) return readFile(place);
  const url = new URL(place, base);
  if (url.protocol === "file:") return readFile(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`Could not download ${url}: the server answered ${response.status}.`);
  return response.arrayBuffer();
}

/** Where Emscripten 4 does the instantiating and fails, it also rejects a promise that nobody can catch. */
export function startModule(binary: Binary): Promise<NativeModule> {
  return new Promise((resolve, reject) => {
    const refuse = (cause: unknown) =>
      reject(new Error(`engine.wasm is damaged, or cannot run here (${cause}).`, { cause }));
    instantiate({
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(binary as BufferSource, imports)
          .then(({ instance }) => receive(instance))
          .catch(refuse);
        return {};
      },
      locateFile: (name) => name,
      // A failure reaches the caller as an exception.
      printErr: () => {},
    }).then(resolve, refuse);
  });
}
