import { Dialog } from "../ui/dialog";
import { Code } from "../ui/text";

const PROTOCOLS = [
  ["!Int", "Send an integer", "send 5 c"],
  ["?Int", "Receive an integer", "receive c"],
  ["+{A: S, B: T}", "Choose a branch", "select A c"],
  ["&{A: S, B: T}", "Offer branches", "match c with {…}"],
  ["S; T", "First S, then T", ""],
  ["Skip", "Nothing", ""],
  ["dualof S", "The other end of S", ""],
] as const;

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

export function HelpDialog({ onClose }: { onClose(): void }) {
  return (
    <Dialog title="Help" onClose={onClose}>
      <p>
        Parley checks and runs FreeST programs, in which the type of a channel is the protocol spoken on it.
        Everything happens in your browser. Start with the first example, or read{" "}
        <a href="lesson.html">the lesson</a>.
      </p>
      <table>
        <caption class="caption">Protocols</caption>
        <tbody>
          {PROTOCOLS.map(([type, meaning, operation]) => (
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
