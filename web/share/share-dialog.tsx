import { useRef, useState } from "preact/hooks";
import { describeError, type Program } from "../engine/messages";
import { Dialog } from "../ui/dialog";
import { useAnswer } from "../ui/hooks";
import { Notice } from "../ui/notice";
import { Tabs } from "../ui/tabs";
import { figure } from "../ui/text";
import type { Workbench } from "../workbench/workbench";
import { iframeText, markdownText, snippetText } from "./embed-text";
import { encodeLink, type Shared } from "./link";

/** Chat programs cut what is longer. */
const LONG_LINK = 2000;

const FORMS = {
  link: {
    name: "Link",
    about: "The program and its settings are inside the link. Nothing is sent to a server.",
  },
  iframe: { name: "Iframe", about: "For a learning platform, or any site that removes scripts." },
  snippet: {
    name: "Snippet",
    about: "For a page of your own. One script tag serves any number of snippets.",
  },
  markdown: {
    name: "Markdown",
    about:
      "A code block and a link. To make the block runnable, load embed.js in the page with the attribute data-parley-upgrade.",
  },
};
type Form = keyof typeof FORMS;

function textOf(form: Form, program: Program, fragment: string): string {
  const site = new URL(".", location.href);
  const link = location.href.replace(/[?#].*/s, "") + fragment;
  if (form === "iframe") return iframeText(site, fragment);
  if (form === "snippet") return snippetText(site, program);
  return form === "markdown" ? markdownText(program, link) : link;
}

/** The clipboard may be forbidden, so the text is always there to be selected. */
function Copyable({ label, text, rows }: { label: string; text: string; rows: number }) {
  const area = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState({ text: "", words: "" });

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome({ text, words: "Copied." });
    } catch {
      area.current?.select();
      setOutcome({
        text,
        words: "The browser did not allow copying. The text is selected: copy it from there.",
      });
    }
  }

  return (
    <>
      <textarea
        ref={area}
        aria-label={label}
        readOnly
        rows={rows}
        value={text}
        onFocus={(event) => event.currentTarget.select()}
      />
      <div class="copy-line">
        <button type="button" class="primary" onClick={copy}>
          Copy
        </button>
        <span role="status">{outcome.text === text && outcome.words}</span>
      </div>
    </>
  );
}

/** The conversation on show, or the run with its selected event if that run is of the text in the editor. */
function pointedAt(bench: Workbench): Shared | undefined {
  const conversation = bench.conversation.value;
  if (conversation && bench.pane.value === "talk") return { ...bench.program.value, talk: conversation.talk };
  const execution = bench.execution.value;
  const step = execution?.selected.value;
  if (!execution || step === undefined || !bench.runIsCurrent.value) return undefined;
  return { ...execution.program, stdin: execution.stdin, step };
}

interface ShareDialogProps {
  bench: Workbench;
  onSave(): void;
  onClose(): void;
}

export function ShareDialog({ bench, onSave, onClose }: ShareDialogProps) {
  const [form, setForm] = useState<Form>("link");
  const event = pointedAt(bench);
  const [pointing, setPointing] = useState(event?.talk !== undefined);
  const program = bench.program.value;
  const encoded = useAnswer<{ shared: Shared; fragment?: string; error?: string }>(() => {
    const shared = (pointing && event) || program;
    return encodeLink(shared).then(
      (fragment) => ({ shared, fragment }),
      (error) => ({ shared, error: describeError(error) }),
    );
  }, [program, pointing]);

  const text = encoded?.fragment && textOf(form, encoded.shared, encoded.fragment);
  const saveButton = (
    <button type="button" onClick={onSave}>
      Download the file
    </button>
  );
  const tabs = Object.entries(FORMS).map(([key, { name }]) => ({ key: key as Form, name }));
  return (
    <Dialog title="Share" onClose={onClose}>
      <Tabs<Form> label="Ways to share" tabs={tabs} current={form} onSelect={setForm}>
        <p class="muted">{FORMS[form].about}</p>
        {event && form !== "snippet" && (
          <label class="switch">
            <input
              type="checkbox"
              checked={pointing}
              onChange={({ currentTarget }) => setPointing(currentTarget.checked)}
            />
            {event.talk
              ? "Open with this conversation"
              : `Open at event ${figure((event.step ?? 0) + 1)} of the trace`}
          </label>
        )}
        {encoded?.error && (
          <Notice tone="error" actions={saveButton}>
            {encoded.error}
          </Notice>
        )}
        {text && form === "link" && text.length > LONG_LINK && (
          <Notice tone="warning" actions={saveButton}>
            This link has {figure(text.length)} characters, and chat programs cut links at about{" "}
            {figure(LONG_LINK)}. The file is safer there.
          </Notice>
        )}
        {text && <Copyable label={`${FORMS[form].name} text`} text={text} rows={7} />}
      </Tabs>
    </Dialog>
  );
}
