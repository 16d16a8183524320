import { isPlainObject, type Json, msg, own, quote, render, ValidationError } from "@plinth/types";
import { checkOption } from "../expressions/comparison.ts";
import { isOperator, readOperator } from "../fields/atomic.ts";
import { Refusal } from "../fields/field-type.ts";
import { attempt, Mistake } from "../mistake.ts";
import type { Field, ObjectModel } from "../model.ts";
import { readLiteral } from "../objects/literal.ts";
import { type Block, block } from "../shapes/block.ts";
import { mismatch, type Reading, type Shape, text, unreadAs } from "../shapes/shape.ts";
import { child, type Node, type Place, toJson } from "../source/node.ts";
import type { Fill, StepAction } from "./automation.ts";
import { isChangeOf } from "./run-inputs.ts";
import { fillEach, type StepValues } from "./step-values.ts";

/* The steps that write records: `update`, `create` and `delete`. */

export const recordData: Shape<Node> = unreadAs(() => ({ type: "object" }));
export const createBlock: Shape<Block<{ object: string; data: Node }>> = block({
  object: text,
  data: recordData,
});

/** What a map of values is written to. */
interface Target {
  readonly object: ObjectModel;
  readonly operation: "create" | "update";
}

export function hasPlaceholders(node: Node): boolean {
  return /\{\{|\$\{/.test(JSON.stringify(toJson(node)));
}

/** A number is text in a text field. And what a caller has sent must not become an operator such as `$inc`. */
function fitted({ name, type, storage }: Field, value: Json): Json {
  if (storage.kind === "text" && (typeof value === "number" || typeof value === "boolean"))
    return String(value);
  if (storage.kind === "json" || !isPlainObject(value)) return value;
  throw new ValidationError(msg`${quote(name)} has the type ${type}, and cannot take an object.`);
}

function readLiteralValue(field: Field, node: Node): Fill {
  const value = readLiteral(node, field.storage) as Json;
  for (const each of [value].flat()) checkOption(each, field.options);
  const parsed = value === null || isPlainObject(value) ? value : field.parse(value);
  if (parsed instanceof Refusal) throw new Mistake(`\`${field.name}\` ${render(parsed.reason)}`);
  return () => structuredClone(value);
}

/** An operand with a placeholder is known only in a run, so one that changes nothing stands in for it. */
function checkAtomicChange(field: Field, node: Node, operation: Target["operation"]): void {
  if (node.kind !== "map" || !isOperator(field, toJson(node))) return;
  const operands = [...node.entries].map(([key, { node: operand }]): [string, unknown] => {
    if (hasPlaceholders(operand)) return [key, key === "$inc" ? 0 : []];
    return [key, toJson(operand)];
  });
  const change = readOperator(field, Object.fromEntries(operands), operation);
  if (change instanceof Refusal) throw new Mistake(`\`${field.name}\` ${render(change.reason)}`);
}

function readValue(
  values: StepValues,
  { object, operation }: Target,
  key: string,
  node: Node,
): Fill {
  if (!object.fields.has(key) && object.relations.has(key)) return values.fill(node);
  const field = values.context.linker.field(object, key);
  if (field.origin !== "input" && field.name !== "id")
    throw new Mistake(`\`${key}\` is set by Plinth, so no step can write it; leave it out`);
  checkAtomicChange(field, node, operation);
  if (!hasPlaceholders(node)) return readLiteralValue(field, node);
  const fill = values.fill(node);
  return node.kind === "scalar" ? (given) => fitted(field, fill(given)) : fill;
}

export function readData(
  values: StepValues,
  target: Target,
  node: Node,
  reading: Reading,
): Fill | undefined {
  if (node.kind !== "map") return mismatch(node, reading, "a map of fields and their values");
  const entries = [...node.entries].flatMap(([key, entry]): [string, Fill][] => {
    const fill = attempt(reading.report, entry.place, () =>
      readValue(values, target, key, entry.node),
    );
    return fill ? [[key, fill]] : [];
  });
  return fillEach(entries);
}

/** The record that `update` and `delete` act on. */
export function requireRecord(
  { subject, context }: StepValues,
  step: string,
  place: Place,
): ObjectModel | undefined {
  const { object, events } = subject;
  const other = events.find((event) => !isChangeOf(object, event) || event.endsWith(".deleted"));
  if (object && other === undefined) return object;
  const reason =
    other === undefined
      ? "this automation has none; give it an `object`"
      : `\`${other}\` leaves none; use a \`call\``;
  return context.report.error(place, `\`${step}\` acts on the run's record, and ${reason}`);
}

/** Where `when` says which state the record is in, the state machine must lead from there to the new one. */
export function checkTransitions(object: ObjectModel, when: Json | undefined, update: Node): void {
  const data = toJson(update);
  if (!isPlainObject(when) || !isPlainObject(data) || hasPlaceholders(update)) return;
  for (const { check, severity, reads } of object.rules) {
    if (check.kind !== "state_machine" || severity !== "error" || reads.applyWhen.length > 0)
      continue;
    const [from, to] = [own(when, check.field.name), own(data, check.field.name)];
    if (typeof from !== "string" || typeof to !== "string" || from === to) continue;
    if (check.field.options?.includes(to) && !check.transitions.get(from)?.has(to))
      throw new Mistake(
        `the state machine of \`${check.field.name}\` does not lead from \`${from}\` to \`${to}\`; add that transition`,
      );
  }
}

/** Reports an object that no run of this automation could write. */
export function checkWritable(
  { subject, context }: StepValues,
  object: ObjectModel,
  place: Place,
): void {
  if (object.datasource !== context.mainDatasource)
    context.report.error(
      place,
      `a run is one transaction, which cannot reach the datasource \`${object.datasource}\`; \`call\` a command that has \`transaction: false\``,
    );
  else if (object.scope === "project" && !subject.mayHaveProject)
    context.report.error(
      place,
      `each record of \`${object.name}\` belongs to a project, and this automation's runs are in none; give it a per-project \`object\`, or its event source a \`project\``,
    );
}

export function readUpdate(
  node: Node,
  values: StepValues,
  reading: Reading,
): StepAction | undefined {
  const object = requireRecord(values, "update", node.place);
  if (child(node, "id"))
    return reading.report.error(node.place, "a record keeps its `id`; leave it out");
  const data = object && readData(values, { object, operation: "update" }, node, reading);
  return data && { kind: "update", data };
}

export function readCreate(
  node: Node,
  values: StepValues,
  reading: Reading,
): StepAction | undefined {
  const { report, linker, hasHooks } = values.context;
  const given = createBlock(node, reading);
  if (!given) return undefined;
  const { object: name, data = { kind: "map", place: node.place, entries: new Map() } } = given;
  if (name === undefined)
    return report.error(node.place, "`create` needs an `object`, and its `data`");
  const object = attempt(report, given.placeOf("object"), () => linker.object(name));
  if (!object) return undefined;
  checkWritable(values, object, given.placeOf("object"));

  const missing = [...object.fields.values()].find(
    (field) =>
      field.origin === "input" &&
      field.required &&
      !field.defaultValue &&
      data.kind === "map" &&
      !data.entries.has(field.name),
  );
  if (missing && !hasHooks(object))
    report.warn(
      given.placeOf("data"),
      `\`${missing.name}\` is required in \`${name}\`; add it to \`data\``,
    );
  const fill = readData(values, { object, operation: "create" }, data, { ...reading, key: "data" });
  return fill && { kind: "create", object, data: fill };
}
