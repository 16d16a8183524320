import type { Report } from "../diagnostics.ts";
import type { Inputs } from "../expressions/inputs.ts";
import type { Scope } from "../expressions/term.ts";
import type { Wording } from "../i18n/phrasebook.ts";
import type { Linker } from "../objects/linker.ts";
import type { Block, Keys } from "../shapes/block.ts";
import type { Located } from "../shapes/shape.ts";
import type { Node } from "../source/node.ts";
import type { Check, Rule, Trigger } from "./rule.ts";

/** The keys that every rule takes. */
export interface RuleSettings {
  name: string;
  type: string;
  message: Wording;
  error_code: string;
  severity: Rule["severity"];
  trigger: Trigger[];
  fields: Located<string>[];
  apply_when: Node;
  skip_bulk: boolean;
  timeout: number;
}

export interface RuleContext {
  readonly name: string;
  readonly report: Report;
  readonly linker: Linker;
  /** What the rule reads, to which its check adds. */
  readonly inputs: Inputs;
  /** The object's `*.hook.ts` files. */
  readonly hookFiles: readonly string[];
  appliesTo(scope: Scope): boolean;
}

/** All that the loader knows about one type of rule. */
export interface RuleType<Settings> {
  readonly names: readonly [string, ...string[]];
  /** The keys that it takes besides the common ones. */
  readonly keys: Keys<Settings>;
  readonly needs: readonly string[];
  /** How `apply_when` compares with an unset field, if not as a guard does. */
  readonly applyMode?: "formula";
  /** Gives nothing if the settings cannot work, and reports why. */
  build(settings: Block<Settings & RuleSettings>, context: RuleContext): Check | undefined;
}
