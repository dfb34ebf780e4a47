import type { NativeModule } from "#engine";

const TOO_DEEP =
  "This program is nested too deeply for the stack that JavaScript has here. Give an inner part a name of its own.";

/** V8 and JavaScriptCore speak of the call stack, SpiderMonkey of recursion. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/.test(error.message);
}

/** Makes calls into the module, and throws an ordinary error where one fails. */
export class Border {
  readonly #module: NativeModule;
  readonly #emptyStack: number;

  constructor(module: NativeModule) {
    this.#module = module;
    this.#emptyStack = module.stackSave();
  }

  value<Value>(call: () => Value | null): Value {
    let answer: Value | null;
    try {
      answer = call();
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      // The frames that were abandoned have not given back their part of the module's own stack.
      this.#module.stackRestore(this.#emptyStack);
      throw new Error(TOO_DEEP, { cause: error });
    }
    if (!answer) throw new Error(`The engine could not do this: ${this.#module.failure()}.`);
    return answer;
  }

  json<Value>(call: () => string): Value {
    return JSON.parse(this.value(call));
  }
}
