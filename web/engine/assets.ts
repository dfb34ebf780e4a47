/** Getting hold of the module and of workers, from whatever origin the page is on. */
import wasmUrl from "../../build/wasm/engine.wasm?url";

let download: Promise<ArrayBuffer> | undefined;

async function fetchWasm(): Promise<ArrayBuffer> {
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.arrayBuffer();
}

/** Downloads once for all workers. Bytes, unlike a stream, compile whatever type the host gives them. */
export function wasmBytes(): Promise<ArrayBuffer> {
  download ??= fetchWasm();
  return download;
}

export function forgetWasmBytes(): void {
  download = undefined;
}

export function startWorker(url: string): Worker {
  const script = new URL(url, import.meta.url);
  if (script.origin === self.origin) return new Worker(script, { type: "module" });
  // A browser refuses a worker script from another origin, but lets a worker import one.
  const loader = `import(${JSON.stringify(script.href)}).catch(reportError);`;
  return new Worker(URL.createObjectURL(new Blob([loader], { type: "text/javascript" })));
}
