import type { Field, ObjectModel, StateMachine } from "@plinth/schema";

/** Mermaid has its own escapes, and takes any text between them. */
function quoted(text: string): string {
  return `"${text.replace(/[^\p{L}\p{N} _-]/gu, (sign) => `#${sign.codePointAt(0)};`)}"`;
}

function fenced(title: string, lines: readonly string[]): string {
  const [kind, ...rest] = lines;
  return [title, "", "```mermaid", kind, ...rest.map((line) => `  ${line}`), "```"].join("\n");
}

function relationsOf(objects: readonly ObjectModel[]): string {
  const nameOf = ({ shortName, name }: ObjectModel): string => quoted(shortName ?? name);
  const edge = (source: ObjectModel, field: Field, target: ObjectModel): string => {
    const end = field.storage.kind === "list" ? "o{" : field.required ? "||" : "o|";
    return `${nameOf(source)} }o--${end} ${nameOf(target)} : ${quoted(field.name)}`;
  };
  const edges = objects.flatMap((object) => [
    ...[...object.relations.values()].flatMap(({ kind, from, target }) =>
      kind === "lookup" ? edge(object, from, target) : [],
    ),
    ...object.childLists.map(({ target, to }) => edge(target, to, object)),
  ]);
  return fenced("Relations", ["erDiagram", ...objects.map(nameOf), ...new Set(edges)]);
}

function machineOf(
  object: ObjectModel,
  { field, initial = [], transitions }: StateMachine,
): string {
  const states = field.options ?? [];
  const idOf = (state: string): string => `s${states.indexOf(state)}`;
  const moves = states.flatMap((from) => {
    const ways = [...(transitions.get(from) ?? [])].map(([to, guards]) => {
      const roles = guards.flatMap((guard) => guard.roles ?? []);
      return `${idOf(from)} --> ${idOf(to)}${roles.length > 0 ? ` : ${quoted(roles.join(" or ")).slice(1, -1)}` : ""}`;
    });
    return ways.length > 0 ? ways : `${idOf(from)} --> [*]`;
  });
  return fenced(`States of ${object.name}.${field.name}`, [
    "stateDiagram-v2",
    ...states.map((state) => `state ${quoted(state)} as ${idOf(state)}`),
    ...initial.map((state) => `[*] --> ${idOf(state)}`),
    ...moves,
  ]);
}

/** Markdown with one Mermaid block for the relations, and one for each state machine. */
export function diagramsOf(objects: readonly ObjectModel[]): string[] {
  const machines = objects.flatMap((object) =>
    object.rules.flatMap(({ check }) =>
      check.kind === "state_machine" ? machineOf(object, check) : [],
    ),
  );
  return [relationsOf(objects), ...machines];
}
