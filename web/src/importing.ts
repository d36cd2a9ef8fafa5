/** Bringing files in. The scenario changes only when a whole import has succeeded. */

import { signal } from "@preact/signals";
import { patchOf } from "./actions";
import { describe, request, whileBusy } from "./calculation";
import type { ImportReport, Patch, Refusal } from "./document";
import { release } from "./release";
import { Cancelled } from "./runtime/engine";
import { patched } from "./state/paths";
import { showLinked } from "./state/persistence";
import { read, replace, scenario, toast, unanswered } from "./state/store";
import { t } from "./strings";

/** Answers to the readers' questions, by file name; those under "" apply to every file. */
export type Options = Record<string, Record<string, string>>;

/** The user's own sales that an import took the place of. */
interface Displaced {
  sales: string[];
  names: string;
}

export interface Import {
  target: string;
  files: File[];
  options: Options;
  displaced: Displaced | null;
  outcome:
    | { kind: "running"; rows: number; checking: boolean; abort: AbortController }
    | { kind: "done"; report: ImportReport }
    | { kind: "refused"; refusal: Refusal }
    | { kind: "cancelled" };
}

/** The latest import for each target. */
export const imports = signal<Record<string, Import | undefined>>({});

export function dismiss(target: string): void {
  imports.value = { ...imports.value, [target]: undefined };
}

const SOURCE = ["sources", "sales"];

function ownSales(): Displaced | null {
  const { sales } = scenario.value;
  const isExample = sales.length === 1 && sales[0] === release.scenario.sales[0];
  return isExample || !sales.some((block) => block.trim()) ? null : { sales, names: String(read(SOURCE)) };
}

/** Puts the displaced sales back, before the imported ones. */
export function keepBoth(target: string, { sales, names }: Displaced): void {
  const both: Patch = [
    [["sales"], [...sales, ...scenario.value.sales]],
    [SOURCE, [names, read(SOURCE)].filter(Boolean).join(", ")],
  ];
  replace(both, t("changed"));
  dismiss(target);
}

export function importFiles(target: string, files: File[], options: Options = {}): Promise<void> {
  const earlier = imports.value[target]?.outcome;
  if (earlier?.kind === "running") earlier.abort.abort();
  // Reading the same files again displaces nothing new.
  const displaced =
    imports.value[target]?.files === files ? imports.value[target].displaced : target === "sales" ? ownSales() : null;
  const abort = new AbortController();
  const tell = (outcome: Import["outcome"]) => {
    imports.value = { ...imports.value, [target]: { target, files, options, displaced, outcome } };
  };
  // A table is gone through twice: the count starts again when its rows are checked.
  let most = 0;
  const progress = (rows: number) => {
    most = Math.max(most, rows);
    if (!abort.signal.aborted) tell({ kind: "running", rows, checking: rows < most, abort });
  };
  abort.signal.addEventListener("abort", () => tell({ kind: "cancelled" }));
  progress(0);
  const fields = { op: "import", target, options, files: files.map(({ name, size }) => ({ name, size })) };
  return whileBusy(async () => {
    try {
      const answer = await request(fields, { files, progress, signal: abort.signal });
      if (abort.signal.aborted) return;
      if (answer.error) tell({ kind: "refused", refusal: answer.error });
      else if (answer.report) {
        replace(patchOf(answer), t("imported"), () => dismiss(target));
        tell({ kind: "done", report: answer.report });
      }
    } catch (error) {
      if (!(error instanceof Cancelled)) tell({ kind: "refused", refusal: { problems: [describe(error)] } });
    }
  });
}

export function importText(target: string, text: string, options: Options = {}): Promise<void> {
  return importFiles(target, [new File([text], t("pasted"))], options);
}

/** The same files again, with more of the readers' questions answered. */
export function importAgain(
  { target, files, options }: Import,
  file: string,
  answers: Record<string, string>,
): Promise<void> {
  return importFiles(target, files, { ...options, [file]: { ...options[file], ...answers } });
}

export function openLink(link: string, after: Promise<unknown>): Promise<void> {
  unanswered.value = "link";
  return whileBusy(async () => {
    try {
      await after;
      const answer = await request({ op: "import", target: "link", link });
      if (answer.error) toast.value = { text: answer.error.problems.join(" "), bad: true };
      else showLinked(patched(scenario.value, patchOf(answer)));
      if (answer.report?.details.length) toast.value = { text: answer.report.details.join(" ") };
    } catch (error) {
      toast.value = { text: describe(error), bad: true };
    } finally {
      unanswered.value = "";
    }
  });
}
