import type { Condition, Message, Text, Values } from "@plinth/types";
import type { Diagnostic } from "../diagnostics.ts";
import type { Scope } from "../expressions/term.ts";
import type { Path } from "../filters/path.ts";
import type { Field, Relation } from "../model.ts";

export type Trigger = "create" | "update" | "delete";

/** What must be so for a record to move from one state to the next. */
export interface Guard {
  /** The user needs one of these, if any are given. */
  readonly roles: readonly string[] | undefined;
  /** Its condition, for people. */
  readonly text: string;
  /** The fields that its condition names. */
  readonly reads: readonly Path[];
  holds(scope: Scope): boolean;
}

export interface StateMachine {
  readonly kind: "state_machine";
  readonly field: Field;
  /** By state. */
  readonly labels: ReadonlyMap<string, Text>;
  /** With none, a record may start in any state. */
  readonly initial: readonly string[] | undefined;
  /** The guards on each way out of each state. A state with no entry is terminal. */
  readonly transitions: ReadonlyMap<string, ReadonlyMap<string, readonly Guard[]>>;
}

/** A hidden column that has one value in all the records which a rule holds against each other. */
export interface RuleKey {
  readonly column: string;
  /** Changes when the stored keys must be worked out again. */
  readonly rules: Values;
  /** Null for a record that the rule does not cover. */
  keyFor(scope: Scope): string | null;
}

/** Uniqueness rests on a unique index over the key, so it holds under concurrent writes. */
export interface UniqueKey extends RuleKey {
  readonly kind: "unique";
}

/** The ranges of records with one key do not overlap. Their writes take turns. */
export interface NoOverlap extends RuleKey {
  readonly kind: "no_overlap";
  readonly from: Field;
  readonly until: Field;
}

export type Validator = (record: Values, context: object) => unknown;

export type Check =
  | { readonly kind: "condition"; holds(scope: Scope): boolean }
  | StateMachine
  | UniqueKey
  | NoOverlap
  | {
      readonly kind: "dependency";
      readonly relation: Relation;
      /** The related records that decide the outcome. */
      readonly where: Condition | undefined;
      /** Whether the rule needs one of them, or none. */
      readonly needsOne: boolean;
    }
  | {
      readonly kind: "custom";
      /** A function given in code, or the export of a hook file. */
      readonly validator: Validator | { readonly file: string; readonly name: string };
      /** Writes with the same values in these fields take turns. */
      readonly lock: readonly string[] | undefined;
    };

export interface Rule {
  readonly name: string;
  readonly severity: "error" | "warning" | "info";
  readonly errorCode: string;
  /** The author's message, with `{{field}}` still to be filled in. */
  readonly message: Message | undefined;
  /** The field that a problem is shown on. */
  readonly field: string | undefined;
  readonly triggers: readonly Trigger[];
  /** On an update, it runs only if one of these changed. */
  readonly watched: readonly string[] | undefined;
  readonly skipsBulk: boolean;
  readonly timeoutMs: number | undefined;
  /** The stored fields that it reads, in this record and through lookups. */
  readonly paths: readonly Path[];
  /** The fields that `apply_when` names, and those that its check does. */
  readonly reads: { readonly applyWhen: readonly Path[]; readonly check: readonly Path[] };
  /** Whether its outcome depends on the record's children. */
  readonly readsChildren: boolean;
  appliesTo(scope: Scope): boolean;
  readonly check: Check;
  diagnose(message: string): Diagnostic;
}
