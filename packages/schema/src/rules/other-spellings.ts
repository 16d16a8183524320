import type { Report } from "../diagnostics.ts";
import type { DeclaredField } from "../objects/field.ts";
import { annotatedMapOf, readFlag, unread } from "../shapes/shape.ts";
import { child, type Entry, type MapNode, type Node, type Place, textOf } from "../source/node.ts";

/* Rules that are written outside `validation.rules`, rewritten as if they stood there. */

function scalar(text: string, place: Place): Node {
  return { kind: "scalar", place, value: text, text };
}

function mapNode(place: Place, values: Iterable<readonly [string, Node | undefined]>): MapNode {
  const entries = new Map<string, Entry>();
  for (const [key, node] of values) if (node) entries.set(key, { place: node.place, node });
  return { kind: "map", place, entries };
}

function note(node: Node | undefined, key: string): Node | undefined {
  return child(child(node, "ai_context"), key);
}

function isNoted(node: Node | undefined, key: string): boolean {
  return readFlag(textOf(note(node, key)) ?? "") === true;
}

/** From each option's `next_states` and `is_terminal`. */
function transitionsInOptions(options: Node | undefined): Node | undefined {
  if (options?.kind !== "list") return undefined;
  const hasNext = options.items.some((option) => note(option, "next_states"));
  if (!hasNext && !options.items.some((option) => isNoted(option, "is_terminal"))) return undefined;

  const values = options.items.map((option) => child(option, "value") ?? option);
  const states = options.items.map((option, at) => {
    // Where only the ends are marked, any other state can lead anywhere.
    const anywhere =
      hasNext || isNoted(option, "is_terminal") ? undefined : { ...options, items: values };
    const parts = {
      allowed_next: note(option, "next_states") ?? anywhere,
      is_terminal: note(option, "is_terminal"),
    };
    return [textOf(values[at]) ?? "", mapNode(option.place, Object.entries(parts))] as const;
  });
  return mapNode(options.place, states);
}

/** The state machine that a select declares in its `ai_context`, or in those of its options. */
export function machineInField({ field, node, placeOf }: DeclaredField, report: Report): Node[] {
  const isFlagged = isNoted(node, "is_state_machine");
  const isDenied = readFlag(textOf(note(node, "is_state_machine")) ?? "") === false;
  const inOptions = isDenied ? undefined : transitionsInOptions(child(node, "options"));
  const inField = isFlagged ? note(node, "transitions") : undefined;
  const place = placeOf("ai_context");
  if (inField && inOptions)
    report.notApplied(
      inOptions.place,
      "the options' `next_states`",
      "the field's own `transitions` are enforced",
    );
  const transitions = inField ?? inOptions;
  if (!transitions) return [];

  const parts = {
    name: scalar(`${field.name}_transitions`, place),
    type: scalar("state_machine", place),
    field: scalar(field.name, place),
    initial: note(node, "initial"),
    transitions,
  };
  return [mapNode(place, Object.entries(parts))];
}

/** `validation_rules: {<name>: {script, message}}`. */
export function scriptRules(node: Node, report: Report): Node[] {
  return [...(annotatedMapOf(unread)(node, { report, key: "validation_rules" }) ?? [])].flatMap(
    ([name, { value, place }]) => {
      if (value.kind !== "map" || !child(value, "script")) {
        return (
          report.error(place, `\`${name}\` needs a \`script\`, the expression that must hold`) ?? []
        );
      }
      const named = mapNode(place, [
        ["name", scalar(name, place)],
        ["type", scalar("business_rule", place)],
      ]);
      const given = [...value.entries].map(
        ([key, entry]) => [key === "script" ? "rule" : key, entry] as const,
      );
      return [{ ...named, entries: new Map([...named.entries, ...given]) }];
    },
  );
}
