import { useEffect, useState } from "preact/hooks";
import { IconButton } from "../ui/icon";
import { count, figure } from "../ui/text";

const PLAY_MILLISECONDS = 550;

interface TransportProps {
  /** Absent while nothing is selected. */
  row: number | undefined;
  rows: number;
  onPick(row: number): void;
}

/** Steps, plays and scrubs through the rows of a chart. */
export function Transport({ row = -1, rows, onPick }: TransportProps) {
  const [playing, setPlaying] = useState(false);
  const atEnd = row >= rows - 1;

  useEffect(() => {
    if (atEnd) setPlaying(false);
    if (!playing || atEnd) return undefined;
    const timer = setTimeout(() => onPick(row + 1), PLAY_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [playing, row, atEnd]);

  function pick(target: number) {
    setPlaying(false);
    onPick(target);
  }

  function toggle() {
    if (!playing) onPick(atEnd ? 0 : row + 1);
    setPlaying(!playing);
  }

  return (
    <div class="transport">
      <IconButton icon="first" label="First event" disabled={row === 0} onClick={() => pick(0)} />
      <IconButton icon="previous" label="Step back" disabled={row <= 0} onClick={() => pick(row - 1)} />
      <IconButton icon={playing ? "pause" : "play"} label={playing ? "Pause" : "Play"} onClick={toggle} />
      <IconButton icon="next" label="Step forward" disabled={atEnd} onClick={() => pick(row + 1)} />
      <IconButton icon="last" label="Last event" disabled={atEnd} onClick={() => pick(rows - 1)} />
      <input
        type="range"
        aria-label="Position in the trace"
        min={1}
        max={Math.max(1, rows)}
        value={Math.max(1, row + 1)}
        onInput={(event) => pick(event.currentTarget.valueAsNumber - 1)}
      />
      <span class="position">{row < 0 ? count(rows, "event") : `${figure(row + 1)} of ${figure(rows)}`}</span>
    </div>
  );
}
