import type { ActionModel, ObjectModel } from "@plinth/schema";
import { isPlainObject, type JsonSchema, textsIn } from "@plinth/types";
import { typeFor } from "./json-schema.ts";
import { comment, indent, inline, key } from "./syntax.ts";

interface Contract {
  readonly schema: JsonSchema;
}

type Procedures = ReadonlyMap<
  string,
  { description: string; input: Contract; output: Contract | undefined }
>;

/** What an app's logic files declare. */
export interface Contracts {
  readonly procedures: Procedures;
  readonly internalCommands: Procedures;
  readonly events: ReadonlyMap<string, { description: string; payload: Contract | undefined }>;
}

function section(name: string, members: readonly string[]): string[] {
  return members.length > 0 ? [`${name}: {`, ...indent(members), "};"] : [];
}

function entryFor({ name, isGlobal, params }: ActionModel): string {
  const [input, received]: [string[], string[]] = [[], []];
  for (const field of params.values()) {
    const type = typeFor(field.type === "json" ? field.metadata.schema : field.schema);
    const orUnset = field.required ? type : `${type} | null`;
    const sent = ["date", "datetime"].includes(field.storage.kind) ? `Date | ${orUnset}` : orUnset;
    input.push(`${key(field.name)}${field.required && !field.defaultValue ? "" : "?"}: ${sent}`);
    received.push(`${key(field.name)}: ${orUnset}`);
  }
  return `${key(name)}: { id: ${isGlobal ? "null" : "string"}; input: ${inline(input)}; params: ${inline(received)} };`;
}

export function actionsOf({ actions }: ObjectModel): string[] {
  return section("actions", [...actions.values()].map(entryFor));
}

/** A key that has a default need not be sent, even if it is required. */
function asSent(schema: JsonSchema): JsonSchema {
  const { properties, required } = schema;
  const hasDefault = (name: string): boolean =>
    isPlainObject(properties) && Object.hasOwn(Object(properties[name]), "default");
  return {
    type: "object",
    ...schema,
    required: textsIn(required).filter((name) => !hasDefault(name)),
  };
}

function signaturesOf(procedures: Procedures): string[] {
  return [...procedures].flatMap(([name, { description, input, output }]) => [
    ...comment(description),
    `${key(name)}: { input: ${typeFor(asSent(input.schema))}; output: ${typeFor(output?.schema)} };`,
  ]);
}

export function operationsAndEvents({ procedures, internalCommands, events }: Contracts): string[] {
  const payloads = [...events].flatMap(([name, { description, payload }]) => [
    ...comment(description),
    `${key(name)}: ${typeFor({ type: "object", ...payload?.schema })};`,
  ]);
  return [
    ...section("operations", signaturesOf(procedures)),
    ...section("internalCommands", signaturesOf(internalCommands)),
    ...section("events", payloads),
  ];
}
