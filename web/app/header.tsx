import { useRef, useState } from "preact/hooks";
import type { Program } from "../engine/messages";
import { CHAPTERS, EXAMPLES, findExample } from "../examples/examples";
import { ShareDialog } from "../share/share-dialog";
import { Icon, IconButton, type IconName } from "../ui/icon";
import { DraftsDialog } from "./drafts-dialog";
import { openFile, saveFile } from "./files";
import { HelpDialog } from "./help-dialog";
import logo from "./logo.svg";
import type { Playground } from "./playground";
import { dark, toggleTheme } from "./preferences";

/** A reader of FreeST 5 goes on in it. */
function blankProgram({ bench }: Playground): Program {
  return bench.dialect.peek() === 5
    ? { source: "_ = print 0\n", dialect: bench.program.peek().dialect }
    : { source: "main : Int\nmain = 0\n" };
}

function ExamplePicker({ playground }: { playground: Playground }) {
  const { example, showsExample, name } = playground;
  const index = example.value ? EXAMPLES.indexOf(example.value) : -1;
  const [previous, next] = [EXAMPLES[index - 1], EXAMPLES[index + 1]];
  const open = (chosen = example.value) => chosen && playground.openExample(chosen);
  return (
    <nav class="examples" aria-label="Guided examples">
      <IconButton
        icon="previous"
        label="Previous example"
        disabled={!previous}
        onClick={() => open(previous)}
      />
      <select
        aria-label="Examples"
        value={showsExample ? example.value?.name : ""}
        onChange={(event) => open(findExample(event.currentTarget.value))}
      >
        {!showsExample && (
          <option value="" disabled>
            {playground.autosave.draft.value ? `Draft: ${name}` : name}
          </option>
        )}
        {CHAPTERS.map(({ title, examples }) => (
          <optgroup key={title} label={title}>
            {examples.map((listed) => (
              <option key={listed.name} value={listed.name}>
                {EXAMPLES.indexOf(listed) + 1}. {listed.title}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
      <IconButton icon="next" label="Next example" disabled={!next} onClick={() => open(next)} />
    </nav>
  );
}

/** Its name is left to the icon where the header is narrow. */
function Command({
  icon,
  name,
  hint,
  onClick,
}: {
  icon: IconName;
  name: string;
  hint: string;
  onClick(): void;
}) {
  return (
    <button type="button" class="quiet command" aria-label={name} title={hint} onClick={onClick}>
      <Icon name={icon} />
      <span>{name}</span>
    </button>
  );
}

export function Header({ playground }: { playground: Playground }) {
  const [dialog, setDialog] = useState<"share" | "drafts" | "help">();
  const chooser = useRef<HTMLInputElement>(null);
  const close = () => setDialog(undefined);

  async function openChosen(input: HTMLInputElement) {
    const file = input.files?.[0];
    if (file) await openFile(playground, file);
    // Choosing the same file again must count as a change.
    input.value = "";
  }

  return (
    <header>
      <h1>
        <img src={logo} alt="" width="26" height="26" />
        <span>Parley</span>
      </h1>
      <ExamplePicker playground={playground} />
      <div class="commands">
        <Command
          icon="plus"
          name="New"
          hint="Start a new draft"
          onClick={() => playground.startDraft("Untitled", blankProgram(playground))}
        />
        <Command icon="open" name="Open" hint="Open a .fst file" onClick={() => chooser.current?.click()} />
        <Command icon="save" name="Save" hint="Save as a .fst file" onClick={() => saveFile(playground)} />
        <Command
          icon="drafts"
          name="Drafts"
          hint="Drafts kept in this browser"
          onClick={() => setDialog("drafts")}
        />
        <IconButton
          icon={dark.value ? "sun" : "moon"}
          label={dark.value ? "Light theme" : "Dark theme"}
          onClick={toggleTheme}
        />
        <IconButton icon="help" label="Help" onClick={() => setDialog("help")} />
        <a class="reading" href="course/index.html">
          Course
        </a>
        <a class="reading" href="manual/index.html">
          Manual
        </a>
        <button type="button" class="share" onClick={() => setDialog("share")}>
          <Icon name="share" />
          Share
        </button>
      </div>
      <input
        type="file"
        accept=".fst,.txt,text/plain"
        hidden
        ref={chooser}
        onChange={(event) => openChosen(event.currentTarget)}
      />
      {dialog === "share" && (
        <ShareDialog bench={playground.bench} onSave={() => saveFile(playground)} onClose={close} />
      )}
      {dialog === "drafts" && <DraftsDialog playground={playground} onClose={close} />}
      {dialog === "help" && <HelpDialog dialect={playground.bench.dialect.value ?? 2} onClose={close} />}
    </header>
  );
}
