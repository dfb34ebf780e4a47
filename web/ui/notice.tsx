import type { ComponentChildren } from "preact";
import { Icon } from "./icon";

export type Tone = "note" | "check" | "warning" | "error";

interface NoticeProps {
  tone: Tone;
  children: ComponentChildren;
  /** The ways on. */
  actions?: ComponentChildren;
}

export function Notice({ tone, children, actions }: NoticeProps) {
  return (
    <div class={`notice tone-${tone}`} role={tone === "error" ? "alert" : "status"}>
      <Icon name={tone} />
      <div class="notice-text">{children}</div>
      {actions && <div class="notice-actions">{actions}</div>}
    </div>
  );
}

export function Failure({ message, onRetry }: { message: string; onRetry(): void }) {
  return (
    <Notice
      tone="error"
      actions={
        <button type="button" onClick={onRetry}>
          Try again
        </button>
      }
    >
      {message} Your program is still in the editor.
    </Notice>
  );
}
