import { createHash } from "node:crypto";
import { type Engine, type Operation, type Session, schemas, viewOf } from "@plinth/core";
import { localize } from "@plinth/schema";
import type { JsonSchema, Values } from "@plinth/types";
import { cleanName } from "../graphql/names.ts";
import { withItems } from "./with-items.ts";

/** The longest name that the common models take. */
const LONGEST_NAME = 64;

/** A name that had to be changed gets a hash of the whole one, so that no two meet. */
function toolName({ name, object }: Operation, isTaken: (name: string) => boolean): string {
  const plain = (
    object?.shortName ? object.shortName + name.slice(object.name.length) : name
  ).replaceAll(".", "_");
  if (/^[\w-]+$/.test(plain) && plain.length <= LONGEST_NAME && !isTaken(plain)) return plain;
  return `${cleanName(plain).slice(0, LONGEST_NAME - 9)}_${createHash("sha256").update(name).digest("hex").slice(0, 8)}`;
}

/** By name, for the whole catalog, so that a tool is called the same for every caller. */
export function toolsOf({ catalog }: Engine): Map<string, Operation> {
  const tools = new Map<string, Operation>();
  for (const operation of catalog.all())
    tools.set(
      toolName(operation, (name) => tools.has(name)),
      operation,
    );
  return tools;
}

/** A tool's arguments are one object. An operation that takes a list has it under `data`. */
export function isWrapped(session: Session, operation: Operation): boolean {
  return operation.input(session).type === "array";
}

export function describeTool(session: Session, name: string, operation: Operation): Values {
  const { object, kind, description } = operation;
  const input = operation.input(session);
  // Of the forms that an input may have, a model is shown the objects, as one.
  const forms = object && Array.isArray(input.anyOf) ? (input.anyOf as JsonSchema[]) : undefined;
  const merged = forms
    ? { properties: Object.assign({}, ...forms.map(({ properties }) => properties)) }
    : input;
  const { description: about, ai_context: hints } = localize(
    object?.metadata ?? {},
    session.translate,
  ) as Values;
  const readable = object && name.endsWith("_find") ? viewOf(session, object).readable : [];
  const fields = readable
    .map(({ name: field, type, options }) => `${field} (${options?.join(" | ") ?? type})`)
    .join(", ");
  return {
    name,
    description: [
      description,
      about,
      hints && `Context: ${typeof hints === "string" ? hints : JSON.stringify(hints)}`,
      fields && `Fields: ${fields}`,
    ]
      .filter(Boolean)
      .join("\n"),
    inputSchema: withItems(
      isWrapped(session, operation)
        ? schemas.exactly({ data: input })
        : { ...merged, type: "object" },
    ),
    annotations: { readOnlyHint: kind === "read" },
  };
}
