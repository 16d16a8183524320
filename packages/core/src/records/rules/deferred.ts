import type { Rule } from "@plinth/schema";
import type { Change } from "../../kernel/change.ts";
import { nested, type Problem, refuseIfAny } from "../../kernel/problems.ts";
import type { Write } from "../write/write.ts";
import { checkRules, hasChanged } from "./check-rules.ts";

/** Whether a summary's change can have broken the rule. */
function concerns(rule: Rule, change: Change): boolean {
  if (rule.severity !== "error" || rule.check.kind === "state_machine") return false;
  if (rule.check.kind === "custom") return true;
  const read = rule.paths.flatMap(({ relations, field }) =>
    relations.length === 0 ? field.name : [],
  );
  return [...read, ...(rule.watched ?? [])].some(
    (name) => change.object.fields.get(name)?.computed && hasChanged(change, name),
  );
}

/**
 * Runs the rules that had to wait until the write was complete: those of a record that was created
 * with children, and those of any record whose summaries changed. Halfway through, an invoice's
 * lines need not add up.
 */
export async function runDeferredRules(write: Write): Promise<void> {
  if (write.hasOtherWrites) await write.refresh();
  const problems: Problem[] = [];
  for (const { object, id, before, path } of write.takePending()) {
    const after = write.latest(object, id);
    if (!after) continue;
    const change = { object, before, after };
    const found = await checkRules(write, change, (rule) =>
      before ? concerns(rule, change) : rule.readsChildren,
    );
    problems.push(...nested(path, found));
  }
  refuseIfAny(problems);
}
