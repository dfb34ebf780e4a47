/** The entry point of the chunk that holds the Talk pane. */
import { useEffect, useRef, useState } from "preact/hooks";
import type { TalkEnd, Turn } from "../../wasm/src/types";
import { sameText } from "../engine/checker";
import type { Conversation } from "../engine/conversation";
import { useAnswer } from "../ui/hooks";
import { IconButton } from "../ui/icon";
import { Failure, Notice, type Tone } from "../ui/notice";
import { Code, count, Prose } from "../ui/text";
import { Place as Line } from "../workbench/diagnostics";
import type { Workbench } from "../workbench/workbench";
import { Client } from "./client";
import { Moves } from "./moves";
import { Partners } from "./partners";
import { Place, Stack } from "./place";
import { GrowingChart, Log, Reply } from "./record";

/** After this many steps without a turn for the reader, the pane speaks of a loop. */
const STEPS_OF_A_LOOP = 30_000_000;
const MOST_ENDS = 12;

const STATES: Record<Turn["status"] | "stopped", [string, Tone]> = {
  running: ["Running…", "note"],
  waiting: ["Your turn", "note"],
  done: ["Finished", "check"],
  rejected: ["Not started", "error"],
  error: ["Run-time error", "error"],
  deadlock: ["Deadlock", "error"],
  limit: ["Reached a limit", "error"],
  stopped: ["Stopped", "warning"],
};

interface Props {
  bench: Workbench;
  conversation: Conversation;
}

function Trouble({ bench, conversation, isLooping }: Props & { isLooping: boolean }) {
  const phase = conversation.phase.value;
  const { function: name, lines } = conversation.talk;
  const again = () => bench.talk(name, lines);
  const action = (words: string, onClick: () => void) => (
    <button type="button" onClick={onClick}>
      {words}
    </button>
  );
  const whole = bench.whole.value;
  if (phase === "failed") return <Failure message={conversation.failure} onRetry={again} />;
  if (!sameText(conversation.program, whole) || conversation.program.channels !== whole.channels) {
    return (
      <Notice tone="note" actions={action("Say it all again", again)}>
        The program has changed since this conversation began.
      </Notice>
    );
  }
  if (isLooping) {
    return (
      <Notice tone="warning" actions={action("Stop it", () => bench.stop())}>
        The process keeps computing and says nothing. It may be in a loop.
      </Notice>
    );
  }
  const problem = phase === "rejected" ? conversation.errors[0] : conversation.turn.value?.diagnostics[0];
  if (!problem) return null;
  return (
    <Notice tone="error">
      {phase === "rejected" && <p>The program has {count(conversation.errors.length, "error")}.</p>}
      <p>
        <Prose text={problem.message} /> {!problem.file && <Line bench={bench} range={problem.range} />}
      </p>
      {problem.notes.slice(0, 4).map((note) => (
        <p class="muted">
          <Prose text={note} />
        </p>
      ))}
    </Notice>
  );
}

/** The end that the diagram and the stack are of. */
function endOnShow(ends: TalkEnd[], picked: string | undefined): TalkEnd | undefined {
  const playable = ends.findLast(({ shared, next }) => !shared && next !== "receive");
  return ends.find(({ name }) => name === picked) ?? playable ?? ends.at(-1);
}

function Board({ conversation, turn }: { conversation: Conversation; turn: Turn }) {
  const [picked, setPicked] = useState<string>();
  const moves = useRef<HTMLDivElement>(null);
  const wantsFocus = useRef(conversation.isAsked);
  const isOpen = conversation.active && (turn.status === "waiting" || turn.status === "running");
  const ends = turn.status === "done" ? [] : turn.ends.slice(-MOST_ENDS);
  const shown = endOnShow(ends, picked);

  // The control that was used may be gone; the keyboard stays with the conversation.
  useEffect(() => {
    const element = moves.current;
    if (!element || !wantsFocus.current) return;
    wantsFocus.current = turn.status === "running";
    if (element.querySelector(".shown :focus")) return;
    const next = element.querySelector<HTMLElement>(".shown :is(.offers button, input)");
    (next ?? element).focus({ preventScroll: true });
  }, [turn]);

  function say(line: string) {
    wantsFocus.current = true;
    setPicked(undefined);
    return conversation.say(line);
  }

  return (
    <div class={turn.status === "done" ? "talk-board over" : "talk-board"}>
      <div class="talk-moves" ref={moves} tabIndex={-1}>
        {isOpen &&
          ends.map((end) => (
            <fieldset key={end.name} class={end === shown ? "shown" : ""} aria-label={end.name || "Argument"}>
              {ends.length > 1 && (
                <button
                  type="button"
                  class="talk-end"
                  title={`Show the protocol of ${end.name}`}
                  aria-pressed={end === shown}
                  onClick={() => setPicked(end.name)}
                >
                  {end.name}
                </button>
              )}
              <div>
                <Moves
                  conversation={conversation}
                  end={end}
                  isWaiting={turn.status === "waiting"}
                  onSay={say}
                />
              </div>
            </fieldset>
          ))}
        {!isOpen && <p>{turn.status === "done" ? "The protocol has ended." : "Undo takes a step back."}</p>}
        <Reply entries={conversation.entries.value} />
      </div>
      {shown && <Place end={shown} />}
      {shown && shown.next !== "argument" && <Stack parts={shown.stack} />}
    </div>
  );
}

function Talking({ bench, conversation }: Props) {
  // An undo starts a new conversation. The old one stays on show until that has caught up, so nothing flickers.
  const last = useRef(conversation);
  if (conversation.turn.value || !conversation.active) last.current = conversation;
  const shown = last.current;
  const turn = shown.turn.value;
  const { function: name, lines } = conversation.talk;

  // On a phone and in a snippet, the pane is below the button that opened it.
  const pane = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (turn && conversation.isAsked) pane.current?.closest(".tabs")?.scrollIntoView({ block: "nearest" });
  }, [turn === undefined]);

  const [writes, setWrites] = useState(false);
  const client = useAnswer(async () => (writes ? { text: await shown.client() } : undefined), [writes, turn]);

  const isRunning = conversation.phase.value === "running";
  const since = useRef(0);
  if (!isRunning || turn?.entries.some(({ action }) => action !== "print")) since.current = turn?.steps ?? 0;
  const isLooping = isRunning && (turn?.steps ?? 0) - since.current > STEPS_OF_A_LOOP;

  const phase = conversation.phase.value;
  const hasEnded = phase === "stopped" || phase === "failed";
  const [state, tone] =
    STATES[hasEnded ? "stopped" : phase === "rejected" ? phase : (turn?.status ?? "running")];
  const goBackTo = (said: number) =>
    bench.talk(name, lines.slice(0, said), { program: conversation.program });
  const given = shown.entries.value.flatMap(({ action, text }) =>
    action !== "argument" ? [] : /^[\w']+$|^"[^"]*"$/.test(text) ? text : `(${text})`,
  );
  const place =
    turn?.status === "waiting" && sameText(shown.program, bench.whole.value) ? turn.places[0] : undefined;
  const hasStarted = turn !== undefined && shown.trace.processes.length > 1;

  return (
    <div class="talk-pane" ref={pane}>
      <div class="talk-head">
        <p>
          <span class="muted">Talking to </span>
          <Code text={[name, ...given].join(" ")} />
        </p>
        <IconButton
          icon="undo"
          label="Undo"
          disabled={!lines.length}
          onClick={() => goBackTo(lines.length - 1)}
        />
        <IconButton icon="first" label="Start again" onClick={() => bench.talk(name)} />
        <IconButton icon="close" label="End the conversation" onClick={() => bench.endConversation()} />
      </div>
      <div class="talk-body">
        <Trouble bench={bench} conversation={conversation} isLooping={isLooping} />
        {turn && turn.status !== "rejected" && (
          <>
            <Board conversation={shown} turn={turn} />
            <Log entries={shown.entries.value} />
            {writes && client && hasStarted ? (
              <Client bench={bench} text={client.text} onClose={() => setWrites(false)} />
            ) : (
              <GrowingChart trace={shown.trace} recorded={shown.trace.events.length} />
            )}
          </>
        )}
      </div>
      <div class={`run-status tone-${tone}`}>
        <span class="run-state" role="status">
          {state}
        </span>
        <span class="muted talk-whereabouts">
          {place && (
            <>
              {place.name} is on
              <Line bench={bench} range={place.range} />
            </>
          )}
        </span>
        {hasStarted && conversation.active && (
          <button type="button" class="link" aria-expanded={writes} onClick={() => setWrites(!writes)}>
            Write this as a client
          </button>
        )}
      </div>
    </div>
  );
}

export function TalkPane({ bench }: { bench: Workbench }) {
  const conversation = bench.conversation.value;
  if (!conversation) return <Partners bench={bench} />;
  return <Talking key={conversation.talk.function} bench={bench} conversation={conversation} />;
}
