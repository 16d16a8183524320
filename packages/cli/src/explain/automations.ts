import type { Automation, Step } from "@plinth/schema";
import { table } from "../output.ts";

function describeStep({ action }: Step): string {
  if (action.kind === "create") return `create ${action.object.name}`;
  if (action.kind === "mail" && action.template) return `mail ${action.template.name}`;
  return "name" in action ? `${action.kind} ${action.name.value}` : action.kind;
}

/** The lines that list these automations, if there are any. */
export function explainAutomations(automations: readonly Automation[]): string[] {
  const rows = automations.map(({ name, summary, steps }) => [
    name,
    summary,
    steps.map(describeStep).join(", "),
  ]);
  if (rows.length === 0) return [];
  return ["", ...table([["automation", "runs", "steps"], ...rows]).map((line) => `  ${line}`)];
}
