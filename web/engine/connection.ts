import { forgetWasmBytes, startWorker, wasmBytes } from "./assets";
import { type Calls, describeError, type FromWorker, type Report, type ToWorker } from "./messages";
import workerUrl from "./worker?worker&url";

/** Every call is short, so a worker that is silent for this long is stuck. */
const PATIENCE_SECONDS = 30;

export interface Listener {
  onReport?(report: Report): void;
  /** The worker is gone, and with it whatever the handle stood for. */
  onLost(error: Error): void;
}

interface Pending {
  message: ToWorker;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** A worker that starts at the first call, and again at the first call after a failure. */
export class Connection {
  private worker: Worker | undefined;
  private loaded = false;
  private nextId = 1;
  private watchdog: ReturnType<typeof setTimeout> | undefined;
  private readonly pending = new Map<number, Pending>();
  private readonly listeners = new Map<number, Listener>();

  /** Gives a handle for an analysis or a job. */
  open(listener: Listener): number {
    const handle = this.nextId++;
    this.listeners.set(handle, listener);
    return handle;
  }

  release(handle: number): void {
    if (!this.listeners.delete(handle) || !this.worker) return;
    // A failure here has already been told to the listeners that remain.
    this.call("release", handle).catch(() => {});
  }

  /** Kills a worker that is still busy with a call although nobody wants the answer. */
  abandonIfUnwanted(): void {
    if (this.loaded && this.listeners.size === 0 && this.pending.size > 0) {
      this.fail("The engine was stopped.");
    }
  }

  call<Name extends keyof Calls>(
    name: Name,
    ...parameters: Parameters<Calls[Name]>
  ): Promise<ReturnType<Calls[Name]>> {
    return new Promise((resolve, reject) => {
      const id = this.nextId++;
      const message: ToWorker = { type: "call", id, name, parameters };
      this.pending.set(id, { message, resolve, reject });
      if (!this.loaded) {
        this.start();
        return;
      }
      this.worker?.postMessage(message);
      if (this.pending.size === 1) this.resetWatchdog();
    });
  }

  start(): void {
    if (this.worker) return;
    let worker: Worker;
    try {
      worker = startWorker(workerUrl);
    } catch (error) {
      this.crashed(describeError(error));
      return;
    }
    this.worker = worker;
    const crashed = (reason: string) => {
      if (this.worker === worker) this.crashed(reason);
    };
    const bytes = wasmBytes().catch((error) => crashed(describeError(error)));
    worker.onerror = (event) => {
      event.preventDefault();
      crashed(event.message || "its script did not arrive");
    };
    worker.onmessage = async ({ data }: MessageEvent<FromWorker>) => {
      if (data.type === "listening") {
        const wasm = await bytes;
        if (wasm) worker.postMessage({ type: "load", wasm } satisfies ToWorker);
      } else if (this.worker === worker) {
        this.receive(data);
      }
    };
  }

  private receive(message: FromWorker): void {
    switch (message.type) {
      case "loaded":
        this.loaded = true;
        for (const call of this.pending.values()) this.worker?.postMessage(call.message);
        break;
      case "answer":
        this.pending.get(message.id)?.resolve(message.value);
        this.pending.delete(message.id);
        break;
      case "refusal":
        this.pending.get(message.id)?.reject(new Error(message.message));
        this.pending.delete(message.id);
        break;
      case "report":
        this.listeners.get(message.handle)?.onReport?.(message.report);
        break;
      case "crash":
        this.crashed(message.message);
        break;
    }
    this.resetWatchdog();
  }

  private resetWatchdog(): void {
    clearTimeout(this.watchdog);
    if (this.pending.size === 0) return;
    this.watchdog = setTimeout(
      () => this.fail(`The engine gave no answer for ${PATIENCE_SECONDS} seconds and was stopped.`),
      PATIENCE_SECONDS * 1000,
    );
  }

  private crashed(reason: string): void {
    if (this.loaded) {
      this.fail(`The engine stopped unexpectedly (${reason}).`);
    } else {
      forgetWasmBytes();
      this.fail(`The engine could not be loaded (${reason}).`);
    }
  }

  private fail(message: string): void {
    clearTimeout(this.watchdog);
    this.worker?.terminate();
    this.worker = undefined;
    this.loaded = false;
    const error = new Error(message);
    const calls = [...this.pending.values()];
    const listeners = [...this.listeners.values()];
    this.pending.clear();
    this.listeners.clear();
    for (const call of calls) call.reject(error);
    for (const listener of listeners) listener.onLost(error);
  }
}

/** Two workers serve everything on a page, so that checking stays live while programs run. */
export const checking = new Connection();
export const running = new Connection();
