import { Code } from "../ui/text";
import { VERBATIM } from "../ui/verbatim";
import type { Workbench } from "../workbench/workbench";

/** The functions that can be talked to. */
export function Partners({ bench }: { bench: Workbench }) {
  const partners = bench.partners.value;
  function onKeyDown(event: KeyboardEvent) {
    const text = (event.currentTarget as HTMLInputElement).value.trim();
    if (event.key === "Enter" && !event.isComposing && text) bench.talk(text);
  }
  return (
    <div class="talk-partners">
      <p class="muted">
        {partners.length > 0
          ? "Pick a function. Parley starts it on a new channel, and you play the other end."
          : "You can talk to a function whose last parameter is a channel. This program has none."}
      </p>
      <ul>
        {partners.map(({ name, type }) => (
          <li>
            <button type="button" aria-label={`Talk to ${name}`} onClick={() => bench.talk(name)}>
              <Code text={`${name} : ${type.text}`} />
            </button>
          </li>
        ))}
      </ul>
      <input
        aria-label="Expression to talk to"
        placeholder="Or an expression that gives such a function"
        enterKeyHint="go"
        {...VERBATIM}
        onKeyDown={onKeyDown}
      />
    </div>
  );
}
