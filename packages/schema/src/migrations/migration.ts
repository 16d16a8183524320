import type { Values } from "@plinth/types";
import type { Diagnostic } from "../diagnostics.ts";

/** One `*.migration.yml` file. */
export interface Migration {
  readonly id: string;
  readonly name: string | undefined;
  /** Changes with what the file says, and not with its comments or layout. */
  readonly checksum: string;
  readonly steps: readonly MigrationStep[];
  diagnose(message: string): Diagnostic;
}

export interface MigrationStep {
  /** As it was called before this step. */
  readonly object: string;
  /** Absent for a step on the whole object. */
  readonly field: string | undefined;
  readonly action:
    | {
        readonly kind: "update";
        readonly newName: string | undefined;
        readonly transform: string | undefined;
        readonly changes: Values;
      }
    | { readonly kind: "drop" }
    | { readonly kind: "archive"; readonly location: string | undefined };
  readonly isReversible: boolean;
  diagnose(severity: Diagnostic["severity"], message: string): Diagnostic;
}
