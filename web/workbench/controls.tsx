import { useState } from "preact/hooks";
import { LARGEST_SEED } from "../share/link";
import { Icon, IconButton } from "../ui/icon";
import { figure } from "../ui/text";
import type { Workbench } from "./workbench";

export function RunButtons({ bench }: { bench: Workbench }) {
  return (
    <>
      <button type="button" class="primary" title="Ctrl+Enter, or ⌘+Enter" onClick={() => bench.run()}>
        <Icon name="play" />
        Run
      </button>
      <button type="button" aria-disabled={!bench.busy.value} onClick={() => bench.stop()}>
        <Icon name="stop" />
        Stop
      </button>
    </>
  );
}

function SeedField({ bench }: { bench: Workbench }) {
  const { seed } = bench.program.value;
  /** What is being typed, while it is not a seed. */
  const [refused, setRefused] = useState<string>();

  function read(field: HTMLInputElement) {
    const text = field.value.trim();
    const valid = /^\d*$/.test(text) && Number(text) <= LARGEST_SEED;
    setRefused(valid ? undefined : field.value);
    if (valid) bench.set({ seed: text === "" ? undefined : Number(text) });
    field.setCustomValidity(valid ? "" : `A seed is a whole number from 0 to ${figure(LARGEST_SEED)}.`);
    field.reportValidity();
  }

  return (
    <label class="field" title="Without a seed, processes take turns. Each seed picks another schedule.">
      <span>Seed</span>
      <input
        class="seed"
        inputMode="numeric"
        autocomplete="off"
        placeholder="none"
        value={refused ?? seed ?? ""}
        aria-invalid={refused !== undefined}
        onInput={(event) => read(event.currentTarget)}
        onBlur={() => setRefused(undefined)}
      />
    </label>
  );
}

/** Stands in place of the seed, while there is a schedule. */
function ScheduleField({ bench, schedule }: { bench: Workbench; schedule: string }) {
  return (
    <span class="field" title={`Where processes compete, they go in this order: ${schedule}`}>
      <span>Schedule</span>
      <code class="schedule">{schedule}</code>
      <IconButton icon="close" label="Drop the schedule" onClick={() => bench.set({ schedule: undefined })} />
    </span>
  );
}

/** The settings that decide the schedule of a run. */
export function ScheduleFields({ bench }: { bench: Workbench }) {
  const { schedule } = bench.program.value;
  return (
    <>
      <label
        class="field"
        title="A buffered send goes on at once. A synchronous send waits for its receiver."
      >
        <span>Channels</span>
        <select
          value={bench.program.value.channels ?? "buffered"}
          onChange={(event) =>
            bench.set({ channels: event.currentTarget.value === "sync" ? "sync" : undefined })
          }
        >
          <option value="buffered">Buffered</option>
          <option value="sync">Synchronous</option>
        </select>
      </label>
      {schedule ? <ScheduleField bench={bench} schedule={schedule} /> : <SeedField bench={bench} />}
    </>
  );
}
