/** Try an expression: the line under the output, and its answers. */
import { useRef } from "preact/hooks";
import type { Trial } from "../engine/trial";
import { Code, count, Prose } from "../ui/text";
import { VERBATIM } from "../ui/verbatim";
import { Place } from "../workbench/diagnostics";
import type { Workbench } from "../workbench/workbench";

const LONGEST_COLOURED = 500;

function Answer({ bench, trial }: { bench: Workbench; trial: Trial }) {
  const phase = trial.phase.value;
  const { value, type, output = [], diagnostics = [] } = trial.progress.value ?? {};
  const [problem] = diagnostics;
  const states: Partial<Record<typeof phase, string>> = {
    running: "Running…",
    stopped: "Stopped",
    failed: trial.failure,
    rejected: `The program has ${count(trial.errors.length, "error")}, so its names cannot be used yet.`,
  };
  return (
    <li>
      <p class="try-question">
        <Code text={trial.expression} />
      </p>
      {output.length > 0 && <pre>{output.map(({ text }) => text)}</pre>}
      {value !== undefined && (
        <p>
          {value.length > LONGEST_COLOURED ? <code>{value}</code> : <Code text={value} />}
          <code class="muted"> : {type}</code>
        </p>
      )}
      {problem && (
        <p class="try-problem">
          <Prose text={problem.message} /> {!problem.file && <Place bench={bench} range={problem.range} />}
        </p>
      )}
      {problem &&
        [...problem.notes, ...problem.fixes.map(({ title }) => `${title}.`)].slice(0, 4).map((note) => (
          <p class="muted">
            <Prose text={note} />
          </p>
        ))}
      {states[phase] && <p class="muted">{states[phase]}</p>}
    </li>
  );
}

export function Trials({ bench }: { bench: Workbench }) {
  const trials = bench.trials.value;
  return (
    <div class="trials" role="log" aria-label="Expressions tried">
      {trials.length > 0 && (
        <ol>
          {trials.map((trial) => (
            <Answer key={trial} bench={bench} trial={trial} />
          ))}
        </ol>
      )}
    </div>
  );
}

export function TryLine({ bench }: { bench: Workbench }) {
  /** How far back in the history the field is, and what it held before that. */
  const recall = useRef({ back: 0, draft: "" });

  function onKeyDown(event: KeyboardEvent) {
    const field = event.currentTarget as HTMLInputElement;
    if (event.isComposing || event.ctrlKey || event.metaKey) return;
    if (event.key === "Enter" && field.value.trim()) {
      bench.tryExpression(field.value.trim());
      field.value = "";
      recall.current.back = 0;
    } else if (event.key === "ArrowUp" || event.key === "ArrowDown") {
      event.preventDefault();
      const { current } = recall;
      if (current.back === 0) current.draft = field.value;
      current.back = Math.max(
        0,
        Math.min(bench.tried.length, current.back + (event.key === "ArrowUp" ? 1 : -1)),
      );
      field.value = bench.tried[bench.tried.length - current.back] ?? current.draft;
    }
  }

  return (
    <label class="try-line">
      <input
        aria-label="Try an expression"
        placeholder="Try an expression, such as 1 + 2"
        enterKeyHint="go"
        {...VERBATIM}
        onKeyDown={onKeyDown}
      />
    </label>
  );
}
