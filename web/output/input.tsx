import { useEffect, useRef, useState } from "preact/hooks";
import type { Execution } from "../engine/execution";
import { VERBATIM } from "../ui/verbatim";
import type { Workbench } from "../workbench/workbench";

/** Shown while the program waits for a line. Not a form, which a sandboxed frame may not submit. */
export function InputLine({ execution }: { execution: Execution }) {
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => field.current?.focus({ preventScroll: true }), []);

  function send() {
    if (!field.current) return;
    execution.provideInput(`${field.current.value}\n`);
    field.current.value = "";
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === "Enter" && !event.isComposing && !event.ctrlKey && !event.metaKey) send();
  }

  return (
    <div class="input-line">
      <input ref={field} aria-label="Input" placeholder="Type a line" {...VERBATIM} onKeyDown={onKeyDown} />
      <button type="button" onClick={send}>
        Send
      </button>
      <button type="button" class="quiet" onClick={() => execution.provideInput(null)}>
        End input
      </button>
    </div>
  );
}

/** Input that every run reads before it asks for more. */
export function PreparedInput({ bench }: { bench: Workbench }) {
  const { stdin = "" } = bench.program.value;
  const [open, setOpen] = useState(stdin !== "");
  // FreeST 2 has no way to read.
  if (!stdin && !open && (bench.dialect.value ?? 2) === 2) return null;
  return (
    <details class="prepared-input" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>Input given in advance</summary>
      <textarea
        aria-label="Input given in advance"
        placeholder="The program reads these lines first, then asks for more."
        rows={3}
        {...VERBATIM}
        value={stdin}
        onInput={(event) => bench.set({ stdin: event.currentTarget.value || undefined })}
      />
    </details>
  );
}
