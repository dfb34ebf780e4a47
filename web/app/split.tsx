import type { ComponentChild } from "preact";
import { useRef } from "preact/hooks";
import { split } from "./preferences";

const [LEAST, MOST] = [25, 75];
const KEY_STEP = 3;
/** What the examples and the toolbar need. */
const WANTED_PIXELS = 685;

function clamp(share: number): number {
  return Math.min(MOST, Math.max(LEAST, Math.round(share * 10) / 10));
}

/** Two sides with a divider that the pointer and the arrow keys move. */
export function Split({ children: [left, right] }: { children: [ComponentChild, ComponentChild] }) {
  const frame = useRef<HTMLDivElement>(null);
  const share = clamp(split.value ?? Math.min(62, Math.max(50, (100 * WANTED_PIXELS) / innerWidth)));

  function drag(event: PointerEvent & { currentTarget: HTMLElement }) {
    const box = frame.current?.getBoundingClientRect();
    if (!box || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    split.value = clamp((100 * (event.clientX - box.left)) / box.width);
  }

  function nudge({ key }: KeyboardEvent) {
    const targets: Record<string, number> = {
      ArrowLeft: share - KEY_STEP,
      ArrowRight: share + KEY_STEP,
      Home: LEAST,
      End: MOST,
    };
    split.value = clamp(targets[key] ?? share);
  }

  return (
    <div class="split" ref={frame} style={{ "--share": `${share}%` }}>
      {left}
      <hr
        aria-label="Width of the editor"
        aria-orientation="vertical"
        aria-valuemin={LEAST}
        aria-valuemax={MOST}
        aria-valuenow={share}
        tabIndex={0}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={drag}
        onKeyDown={nudge}
      />
      {right}
    </div>
  );
}
