import type { Diagnostic, ObjectModel } from "@plinth/schema";
import { describeRecords } from "./moves/obstacle.ts";

const MOST_EXAMPLES = 3;
const CORRECT =
  "Declare it as it was before, correct those records by hand or with a migration file's `transform`";

interface Misfit {
  readonly object: ObjectModel;
  readonly column: string;
  readonly fault: string;
  readonly ids: string[];
  readonly mend: string;
  count: number;
}

function diagnoseMisfit({ object, column, fault, count, ids, mend: how }: Misfit): Diagnostic {
  const records = describeRecords(count, ids);
  const mend = `Nothing was changed. ${how}, and then make this edit again.`;
  const rule = object.rules.find(({ check }) => check.kind === "unique" && check.column === column);
  if (rule) return rule.diagnose(`the rule \`${rule.name}\` does not hold for ${records}. ${mend}`);
  return object.diagnose(
    "error",
    `\`${column}\` ${fault}, which does not hold for ${records}. ${mend}`,
    column,
  );
}

/** Counts the stored records that break each new demand, and keeps a few of their ids. */
export class Misfits {
  readonly #found = new Map<string, Misfit>();

  add(
    object: ObjectModel,
    column: string,
    fault: string,
    id: string,
    mend: string = CORRECT,
  ): void {
    const key = `${object.name} ${column} ${fault}`;
    const misfit = this.#found.get(key) ?? { object, column, fault, mend, count: 0, ids: [] };
    if (misfit.count++ < MOST_EXAMPLES) misfit.ids.push(id);
    this.#found.set(key, misfit);
  }

  diagnostics(): Diagnostic[] {
    return [...this.#found.values()].map(diagnoseMisfit);
  }
}
