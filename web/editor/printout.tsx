import { render } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Tokens } from "../ui/text";
import type { Workbench } from "../workbench/workbench";
import { colour } from "./colour";

/** The whole program, for paper: an editor holds only the lines in view. It is empty on a screen. */
export function Printout({ bench }: { bench: Workbench }) {
  const sheet = useRef<HTMLPreElement>(null);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    // Drawn by hand, because the browser prints before a change of state would be rendered.
    function draw(printing: boolean) {
      const lines = (printing ? colour(bench.source.peek(), bench.dialect.peek()) : []).map((tokens) => (
        <div>
          <Tokens tokens={tokens} />
        </div>
      ));
      if (sheet.current) render(lines, sheet.current);
    }
    addEventListener("beforeprint", () => draw(true), { signal });
    addEventListener("afterprint", () => draw(false), { signal });
    matchMedia("print").addEventListener("change", ({ matches }) => draw(matches), { signal });
    return () => listening.abort();
  }, [bench]);
  return <pre class="printout" ref={sheet} />;
}
