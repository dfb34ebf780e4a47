/** What the reader may do at one end: only what its protocol allows. */
import { useState } from "preact/hooks";
import type { Refusal, TalkEnd } from "../../wasm/src/types";
import type { Conversation } from "../engine/conversation";
import { useAnswer } from "../ui/hooks";
import { Prose } from "../ui/text";
import { VERBATIM } from "../ui/verbatim";

interface MovesProps {
  conversation: Conversation;
  end: TalkEnd;
  onSay(line: string): Promise<Refusal | undefined>;
}

function lineFor({ name }: TalkEnd, text: string): string {
  return name ? `${name}: ${text}` : text;
}

function ValueField({ conversation, end, onSay }: MovesProps) {
  const [text, setText] = useState("");
  const checked = useAnswer(async () => {
    if (!text.trim()) return undefined;
    return { refusal: await conversation.check(lineFor(end, text)) };
  }, [text, conversation]);
  const refusal = text.trim() ? checked?.refusal : undefined;

  async function send() {
    if (text.trim() && !(await onSay(lineFor(end, text)))) setText("");
  }
  function onKeyDown(event: KeyboardEvent) {
    if (event.key === "Enter" && !event.isComposing && !event.ctrlKey && !event.metaKey) void send();
  }

  const wanted = end.takesType ? `A type of kind ${end.type}` : `A value of type ${end.type}`;
  return (
    <>
      <div class="talk-value">
        <input
          aria-label={wanted}
          placeholder={wanted}
          aria-invalid={refusal !== undefined}
          enterKeyHint="send"
          {...VERBATIM}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
          onKeyDown={onKeyDown}
        />
        <button type="button" aria-disabled={!text.trim() || refusal !== undefined} onClick={send}>
          {end.next === "argument" ? "Give" : "Send"}
        </button>
      </div>
      <p class="talk-refusal" role="status">
        {refusal && <Prose text={refusal.reason ?? refusal.expected} />}
      </p>
    </>
  );
}

function offerName({ next }: TalkEnd, offer: string): string {
  if (next === "select") return offer;
  const names: Record<string, string> = { close: "Close", receive: "Receive", new: "A new channel" };
  return names[offer] ?? `Send ${offer}`;
}

function prompt({ next, type, takesType, offers }: TalkEnd): string {
  if (next === "argument") return `It needs an argument of type \`${type}\``;
  if (next === "send") return takesType ? "Send a type" : `Send a value of type \`${type}\``;
  if (next === "select") return "Select a label";
  if (next === "close") return "Close the channel";
  const what = type ? `\`${type}\`` : "a label";
  return offers.length > 0 ? `Next comes ${what}` : `Waiting for ${what}`;
}

export function Moves({ isWaiting, ...props }: MovesProps & { isWaiting: boolean }) {
  const { end, onSay } = props;
  // While the process is at work, an input will be taken when it comes.
  const offers = end.next === "receive" && !isWaiting ? [] : end.offers;
  return (
    <>
      <p class="caption">
        <Prose text={prompt({ ...end, offers })} />
      </p>
      {offers.length > 0 && (
        <div class="offers">
          {offers.map((offer) => (
            <button
              key={offer}
              type="button"
              class={`action ${end.next === "receive" ? "in" : "out"}`}
              onClick={() => onSay(lineFor(end, offer))}
            >
              {offerName(end, offer)}
            </button>
          ))}
        </div>
      )}
      {(end.next === "send" || end.next === "argument") && <ValueField key={end.type} {...props} />}
    </>
  );
}
