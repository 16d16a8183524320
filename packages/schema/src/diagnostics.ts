import { SetupError } from "@plinth/types";
import type { Place } from "./source/node.ts";

/** A problem in an app's files. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  /** Marks a key that is understood, and that this version does not act on. */
  readonly code?: "not_applied";
  /** Relative to the app's folder. For an object given in code, the path to the value. */
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
  /** The text of the line. */
  readonly source?: string;
}

/** A line on which a secret is written out is not shown, whatever is wrong with it. */
const HOLDS_SECRET = /(?:client.?secret|access_key(?:_id)?)\W+(?<!\$\{)\w/i;

export function diagnose(
  severity: Diagnostic["severity"],
  place: Place,
  message: string,
): Diagnostic {
  const { file, text, offset = 0 } = place;
  if (text === undefined) return { severity, file, message };
  const before = text.slice(0, offset).split("\n");
  const start = before.at(-1) ?? "";
  const source = start + text.slice(offset).split("\n", 1)[0];
  const located = { severity, file, line: before.length, column: start.length + 1, message };
  return HOLDS_SECRET.test(source) ? located : { ...located, source };
}

const WIDEST_SOURCE = 120;

/** `file:line:column`, the message, and the source line with a mark under the place. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { severity, file, line, column = 1, message, source } = diagnostic;
  const heading = `${line ? `${file}:${line}:${column}` : file}: ${severity}: ${message}`;
  if (!source?.trim()) return heading;
  const from = column > WIDEST_SOURCE ? column - WIDEST_SOURCE / 2 : 0;
  const shown = source.slice(from, from + WIDEST_SOURCE).replace(/\p{Cc}/gu, " ");
  return `${heading}\n    ${shown}\n    ${"^".padStart(column - from)}`;
}

/** The app's files have errors, or its store cannot take the changes in them. */
export class LoadError extends SetupError {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    super(`The app cannot start:\n${errors.map(formatDiagnostic).join("\n")}`);
    this.diagnostics = diagnostics;
  }
}

/** Collects diagnostics, so that all of them are shown at once. */
export class Report {
  /** By content, because a YAML anchor that is used twice is also checked twice. */
  readonly #found = new Map<string, Diagnostic>();

  readonly #excused: Diagnostic[] = [];

  get size(): number {
    return this.#found.size;
  }

  error(place: Place, message: string): undefined {
    this.#add(diagnose("error", place, message));
  }

  warn(place: Place, message: string): undefined {
    this.#add(diagnose("warning", place, message));
  }

  /** Says that something is understood but has no effect, and what happens instead. */
  notApplied(place: Place, what: string, consequence: string): undefined {
    const warning = diagnose("warning", place, `${what} is not applied: ${consequence}`);
    this.#add({ ...warning, code: "not_applied" });
  }

  /** Takes over all that another report has, with each error as a warning of its consequence. Says whether there was an error. */
  warnOfAll(other: Report, consequence: string): boolean {
    const found = other.diagnostics();
    for (const each of found) {
      const message = each.severity === "error" ? `${consequence}: ${each.message}` : each.message;
      this.#add({ ...each, severity: "warning", message });
    }
    return found.some(({ severity }) => severity === "error");
  }

  /** Drops all that is said about this line, or about its file as a whole. */
  excuse(place: Place): void {
    this.#excused.push(diagnose("error", place, ""));
  }

  /** In the order of the files. */
  diagnostics(): Diagnostic[] {
    const counts = ({ file, line }: Diagnostic): boolean =>
      !this.#excused.some((each) => each.file === file && each.line === (line ?? each.line));
    return [...this.#found.values()]
      .filter(counts)
      .sort(
        (a, b) =>
          a.file.localeCompare(b.file, "en") ||
          (a.line ?? 0) - (b.line ?? 0) ||
          (a.column ?? 0) - (b.column ?? 0),
      );
  }

  #add(diagnostic: Diagnostic): void {
    this.#found.set(JSON.stringify(diagnostic), diagnostic);
  }
}
