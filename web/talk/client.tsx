import { colour } from "../editor/colour";
import { Tokens } from "../ui/text";
import type { Workbench } from "../workbench/workbench";

interface ClientProps {
  bench: Workbench;
  /** Absent if the conversation is too long. */
  text: string | undefined;
  onClose(): void;
}

/** The conversation as a function, ready to go into the program. */
export function Client({ bench, text, onClose }: ClientProps) {
  function add() {
    const before = `${bench.source.peek().trimEnd()}\n\n`;
    bench.set({ source: before + text });
    const start = { line: before.split("\n").length, column: 1 };
    bench.goTo({ start, end: start });
    onClose();
  }
  return (
    <section class="talk-client" aria-label="Client">
      {text ? (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls it
        <pre tabIndex={0}>
          {colour(text.trimEnd(), bench.dialect.value).map((tokens) => [<Tokens tokens={tokens} />, "\n"])}
        </pre>
      ) : (
        <p>This conversation is too long to write out.</p>
      )}
      <p>
        {text && (
          <button type="button" class="fix" onClick={add}>
            Add it to the program
          </button>
        )}
        <button type="button" class="quiet" onClick={onClose}>
          Back to the trace
        </button>
      </p>
    </section>
  );
}
