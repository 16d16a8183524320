import type { PlannedChange } from "@plinth/core";
import { type Diagnostic, formatDiagnostic } from "@plinth/schema";
import picocolors from "picocolors";

type Colors = ReturnType<typeof picocolors.createColors>;

/** picocolors would also colour a pipe whenever `CI` is set. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  return picocolors.createColors(
    stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb",
  );
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function summarise(diagnostics: readonly Diagnostic[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  return `${counted(errors, "error")}, ${counted(diagnostics.length - errors, "warning")}`;
}

/** Errors come last, where the eye lands. */
export function printDiagnostics(
  diagnostics: readonly Diagnostic[],
  stream: NodeJS.WriteStream,
): void {
  const { red, yellow, dim } = colorsFor(stream);
  const ordered = diagnostics.toSorted(
    (a, b) => Number(a.severity === "error") - Number(b.severity === "error"),
  );
  for (const diagnostic of ordered) {
    const [heading = "", ...source] = formatDiagnostic(diagnostic).split("\n");
    const paint = diagnostic.severity === "error" ? red : yellow;
    stream.write(`${[paint(heading), ...source.map((line) => dim(line))].join("\n")}\n`);
  }
}

export function printFailure(message: string): void {
  process.stderr.write(`${colorsFor(process.stderr).red(message)}\n`);
}

/** Lines in which the cells stand in columns. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widthOf = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = (rows[0] ?? []).map((_, column) => widthOf(column));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join("  ")
      .trimEnd(),
  );
}

export function shellQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

export function describeChanges(changes: readonly PlannedChange[]): string[] {
  return changes.map(
    ({ text, records }) => `  ${text}${records > 0 ? ` (${counted(records, "record")})` : ""}`,
  );
}

const REDRAW_MS = 100;

/** On a terminal, one line that is written over as the work goes on. */
export class ProgressLine {
  #shownAt = -Infinity;

  show(text: string): void {
    if (!process.stderr.isTTY || performance.now() - this.#shownAt < REDRAW_MS) return;
    this.#shownAt = performance.now();
    process.stderr.write(`\r${text}\u001b[K`);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write("\r\u001b[K");
  }
}

/** Counts the seconds while the work runs. */
export function withProgress<T>(doing: string, work: Promise<T>): Promise<T> {
  const [progress, started] = [new ProgressLine(), performance.now()];
  const timer = setInterval(
    () => progress.show(`${doing}… ${Math.round((performance.now() - started) / 1000)} s`),
    1_000,
  );
  return work.finally(() => {
    clearInterval(timer);
    progress.clear();
  });
}
