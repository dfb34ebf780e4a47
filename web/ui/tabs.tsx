import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";

interface TabsProps<Key extends string> {
  label: string;
  tabs: { key: Key; name: string; badge?: string | undefined }[];
  current: Key;
  onSelect(key: Key): void;
  /** The content of the current tab. */
  children: ComponentChildren;
}

export function Tabs<Key extends string>({ label, tabs, current, onSelect, children }: TabsProps<Key>) {
  const id = useId();
  const index = tabs.findIndex(({ key }) => key === current);

  function move(event: KeyboardEvent) {
    const targets: Record<string, number> = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const list = event.currentTarget as HTMLElement;
    const button = [...list.querySelectorAll("button")].at(target % tabs.length);
    button?.focus();
    button?.click();
  }

  return (
    <div class="tabs">
      <div role="tablist" aria-label={label} onKeyDown={move}>
        {tabs.map(({ key, name, badge }) => (
          <button
            key={key}
            type="button"
            role="tab"
            aria-selected={key === current}
            aria-controls={`${id}-${key}`}
            tabIndex={key === current ? 0 : -1}
            onClick={() => onSelect(key)}
          >
            {name}
            {badge && (
              <span class="badge" aria-hidden="true">
                {badge}
              </span>
            )}
          </button>
        ))}
      </div>
      {tabs.map(({ key, name }) => (
        <div key={key} id={`${id}-${key}`} role="tabpanel" aria-label={name} hidden={key !== current}>
          {key === current && children}
        </div>
      ))}
    </div>
  );
}
