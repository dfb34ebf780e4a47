import { useState } from "preact/hooks";
import type { Diagnostic, Range } from "../../wasm/src/types";
import { colour } from "../editor/colour";
import { checking } from "../engine/connection";
import { useAnswer } from "../ui/hooks";
import { Icon } from "../ui/icon";
import { explanationUrl } from "../ui/site";
import { count, Prose, Tokens } from "../ui/text";
import type { Workbench } from "./workbench";

const MOST_DIAGNOSTICS = 50;
const MOST_DETAILS = 6;

/** A line number that leads to its place in the editor. */
export function Place({ bench, range }: { bench: Workbench; range: Range }) {
  return (
    <button type="button" class="link place" onClick={() => bench.goTo(range)}>
      line {range.start.line}
    </button>
  );
}

function Listing({ title, source }: { title: string; source: string }) {
  return (
    <figure>
      <figcaption>{title}</figcaption>
      <pre>{colour(source.trimEnd()).map((tokens) => [<Tokens tokens={tokens} />, "\n"])}</pre>
    </figure>
  );
}

function Explanation({ code }: { code: string }) {
  const explanation = useAnswer(() => checking.call("explain", code), [code]);
  if (!explanation) return null;
  return (
    <div class="explanation">
      {explanation.text.split(/\n\s*\n/).map((paragraph) => (
        <p>
          <Prose text={paragraph} />
        </p>
      ))}
      {explanation.wrong && <Listing title="Wrong" source={explanation.wrong} />}
      {explanation.mended && <Listing title="Mended" source={explanation.mended} />}
      <p>
        <a href={explanationUrl(code)} target="_blank" rel="noopener">
          Open this in the manual
        </a>
      </p>
    </div>
  );
}

interface ListProps {
  bench: Workbench;
  diagnostics: Diagnostic[];
  /** The diagnostics were made for the text that is in the editor now, so their fixes fit. */
  current: boolean;
}

function Entry({ bench, diagnostic, current }: Omit<ListProps, "diagnostics"> & { diagnostic: Diagnostic }) {
  const { severity, code, message, range, labels, notes, fixes } = diagnostic;
  const [explained, setExplained] = useState(false);
  const [whole, setWhole] = useState(false);
  const details = [
    ...labels.map((label) => (
      <li>
        <Prose text={label.message} /> <Place bench={bench} range={label.range} />
      </li>
    )),
    ...notes.map((note) => (
      <li>
        <Prose text={note} />
      </li>
    )),
  ];
  return (
    <li class={`diagnostic tone-${severity}`}>
      <Icon name={severity} />
      <div>
        <p class="diagnostic-message">
          <span class="unseen">{severity}: </span>
          <Prose text={message} /> <Place bench={bench} range={range} />
        </p>
        {details.length > 0 && (
          <ul class="diagnostic-details">{whole ? details : details.slice(0, MOST_DETAILS)}</ul>
        )}
        <div class="diagnostic-actions">
          {fixes.map((fix) => (
            <button type="button" class="fix" disabled={!current} onClick={() => bench.applyFix(fix)}>
              <span>
                <Prose text={fix.title} />
              </span>
            </button>
          ))}
          {!whole && details.length > MOST_DETAILS && (
            <button type="button" class="link" onClick={() => setWhole(true)}>
              Show {details.length - MOST_DETAILS} more
            </button>
          )}
          <button
            type="button"
            class="link"
            aria-expanded={explained}
            onClick={() => setExplained(!explained)}
          >
            Explain {code}
          </button>
        </div>
        {explained && <Explanation code={code} />}
      </div>
    </li>
  );
}

export function DiagnosticList({ diagnostics, ...shared }: ListProps) {
  const left = diagnostics.length - MOST_DIAGNOSTICS;
  if (diagnostics.length === 0) return null;
  return (
    <ul class="diagnostics">
      {diagnostics.slice(0, MOST_DIAGNOSTICS).map((diagnostic, index) => (
        <Entry key={`${index} ${diagnostic.code}`} diagnostic={diagnostic} {...shared} />
      ))}
      {left > 0 && <li class="diagnostic muted">And {count(left, "more problem")}.</li>}
    </ul>
  );
}
