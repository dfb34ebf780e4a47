import type { Dialect } from "../../wasm/src/types";
import { Dialog } from "../ui/dialog";
import { Code } from "../ui/text";

/** A type, its meaning, the operation that goes with it, and the dialects that have these if not all do. */
const PROTOCOLS: [string, string, string, Dialect[]?][] = [
  ["!Int", "Send an integer", "send 5 c"],
  ["?Int", "Receive an integer", "receive c"],
  ["+{A: S, B: T}", "Choose a branch", "select A c"],
  ["&{A: S, B: T}", "Offer branches", "match c with {…}", [2, 3]],
  ["&{A: S, B: T}", "Offer branches", "case c of &A c -> …", [5]],
  ["!type a . S", "Send a type", "sendType @Int c", [5]],
  ["?type a . S", "Receive a type", "receiveType c", [5]],
  ["Close", "End the session", "close c", [3, 5]],
  ["Wait", "Wait for its end", "wait c", [3, 5]],
  ["S; T", "First S, then T", ""],
  ["Skip", "Nothing", ""],
  ["dualof S", "The other end of S", "", [2, 3]],
  ["Dual S", "The other end of S", "", [5]],
];

const MODIFIER = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";
const KEYS = [
  [`${MODIFIER}+Enter`, "Run the program"],
  [`${MODIFIER}+S`, "Save it as a file"],
  [`${MODIFIER}+.`, "Quick fix"],
  ["Ctrl+Space", "Complete a name or a label"],
  ["F12", "Go to the definition"],
  ["F8", "Go to the next error"],
  ["Esc, Tab", "Leave the editor"],
  ["↑ ↓", "In the trace: step back and forward"],
  ["Enter", "In the trace: go to the other end of the message"],
] as const;

export function HelpDialog({ dialect, onClose }: { dialect: Dialect; onClose(): void }) {
  const protocols = PROTOCOLS.filter(([, , , dialects]) => dialects?.includes(dialect) ?? true);
  return (
    <Dialog title="Help" onClose={onClose}>
      <p>
        Parley checks and runs FreeST programs, in which the type of a channel is the protocol spoken on it.
        Everything happens in your browser. If session types are new to you, take{" "}
        <a href="course/index.html">the course</a>. If you come from the paper, read{" "}
        <a href="lesson.html">the lesson</a>. The manual has <a href="manual/language.html">the language</a>,{" "}
        <a href="manual/library.html">the library</a> and <a href="manual/errors.html">every error</a>.
      </p>
      <table>
        <caption class="caption">Protocols in FreeST {dialect}</caption>
        <tbody>
          {protocols.map(([type, meaning, operation]) => (
            <tr key={type}>
              <th scope="row">
                <Code text={type} />
              </th>
              <td>{meaning}</td>
              <td>
                <Code text={operation} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <table>
        <caption class="caption">Keys</caption>
        <tbody>
          {KEYS.map(([key, meaning]) => (
            <tr key={key}>
              <th scope="row">
                <kbd>{key}</kbd>
              </th>
              <td>{meaning}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Dialog>
  );
}
