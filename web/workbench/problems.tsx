import { Icon } from "../ui/icon";
import { Failure } from "../ui/notice";
import { count } from "../ui/text";
import { DiagnosticList } from "./diagnostics";
import type { Workbench } from "./workbench";

/** The checker's errors and warnings with their fixes; nothing when there are none. */
export function Problems({ bench }: { bench: Workbench }) {
  const failure = bench.checker.failure.value;
  if (failure) return <Failure message={failure} onRetry={() => bench.checker.retry()} />;
  const reported = bench.reported.value;
  if (!reported?.verdict.diagnostics.length) return null;
  return (
    <section class="problems" aria-label="Problems">
      <DiagnosticList
        bench={bench}
        diagnostics={reported.verdict.diagnostics}
        current={bench.isCurrent(reported)}
      />
    </section>
  );
}

/** The checker's verdict in a few words. */
export function CheckStatus({ bench }: { bench: Workbench }) {
  const diagnostics = bench.reported.value?.verdict.diagnostics;
  const errors = diagnostics?.filter(({ severity }) => severity === "error").length ?? 0;
  const warnings = diagnostics?.filter(({ severity }) => severity === "warning").length ?? 0;
  const tone = errors > 0 ? "error" : warnings > 0 ? "warning" : "check";
  const counts = [errors && count(errors, "error"), warnings && count(warnings, "warning")].filter(Boolean);
  const waiting = bench.checker.failure.value ? "Not checked" : "Checking…";
  return (
    <span class={`check-status tone-${tone}`} role="status">
      {diagnostics && <Icon name={tone} />}
      {diagnostics ? counts.join(", ") || "No errors" : waiting}
    </span>
  );
}
