import type { JsonSchema } from "@plinth/types";
import { compileExpression } from "../expressions/compile.ts";
import { isTruthy } from "../expressions/term.ts";
import { type Block, block } from "../shapes/block.ts";
import { schemaOf } from "../shapes/described.ts";
import {
  flag,
  type Located,
  located,
  mismatch,
  type Reading,
  type Shape,
  text,
  unread,
  unreadAs,
} from "../shapes/shape.ts";
import { child, type Node } from "../source/node.ts";
import type { NamedAction, Step, StepAction } from "./automation.ts";
import { createBlock, readCreate, readUpdate, recordData, requireRecord } from "./data-steps.ts";
import { mailBlock, readMail, readWebhook, webhookBlock } from "./outgoing-steps.ts";
import type { StepValues } from "./step-values.ts";
import { readWriteInput, writeNamed } from "./write-calls.ts";

interface StepType {
  /** For editors. */
  readonly shape: Shape<unknown>;
  read(node: Node, values: StepValues, reading: Reading): StepAction | undefined;
}

function namedStep(kind: NamedAction["kind"], dataKey: "input" | "payload"): StepType {
  const shape: Shape<Block<{ name: Located<string> }>> = block({
    name: located(text),
    [dataKey]: unread,
  });
  return {
    shape,
    read(node, values, reading) {
      const given = shape(node, reading);
      if (!given) return undefined;
      const [name, data] = [given.name, child(node, dataKey)];
      if (!name) return reading.report.error(node.place, `\`${kind}\` needs a \`name\``);
      if (!data) return { kind, name, data: () => ({}), keys: [] };
      const isPlaceholder = data.kind === "scalar" && /^\{\{[^{}]*\}\}$/.test(data.text);
      const write = kind === "call" ? writeNamed(name.value, values) : undefined;
      const isRecords = write?.verb === "createMany" && data.kind === "list";
      if (data.kind !== "map" && !isPlaceholder && !isRecords)
        return mismatch(data, { ...reading, key: dataKey }, "a map of keys and values");
      const entries = data.kind === "map" ? [...data.entries] : undefined;
      const keys = entries?.map(([value, { place }]) => ({ value, place }));
      const fill = write ? readWriteInput(write, data, values, reading) : values.fill(data);
      return { kind, name, data: fill, keys };
    },
  };
}

function readDelete(node: Node, values: StepValues, reading: Reading): StepAction | undefined {
  if (flag(node, reading) === false)
    return reading.report.error(node.place, "`delete: false` does nothing; remove the step");
  return requireRecord(values, "delete", node.place) && { kind: "delete" };
}

const STEP_TYPES: Readonly<Record<StepAction["kind"], StepType>> = {
  update: { shape: recordData, read: readUpdate },
  create: { shape: createBlock, read: readCreate },
  delete: { shape: flag, read: readDelete },
  mail: { shape: mailBlock, read: readMail },
  webhook: { shape: webhookBlock, read: readWebhook },
  call: namedStep("call", "input"),
  emit: namedStep("emit", "payload"),
};

const KINDS = Object.keys(STEP_TYPES) as StepAction["kind"][];

const actionKeys = Object.fromEntries(
  KINDS.map((kind) => [kind, unreadAs(() => schemaOf(STEP_TYPES[kind].shape))]),
) as Record<StepAction["kind"], Shape<Node>>;

const stepBlock = block<Record<StepAction["kind"], Node> & { if: string }>(
  { ...actionKeys, if: text },
  { needsValue: ["if"] },
);

export function stepSchema(): JsonSchema {
  return schemaOf(stepBlock);
}

export function readStep(node: Node, values: StepValues): Step | undefined {
  const { report, variables } = values.context;
  const given = stepBlock(node, { report, key: "a step", strict: true });
  if (!given) return undefined;
  const [kind, second] = KINDS.filter(given.has);
  if (second)
    return report.error(
      given.placeOf(second),
      `a step does one thing; start another with \`- ${second}:\``,
    );
  const settings = kind && given[kind];
  if (!kind || !settings)
    return report.error(node.place, `a step needs one of: ${KINDS.join(", ")}`);

  const action = STEP_TYPES[kind].read(settings, values, { report, key: kind, strict: true });
  const source = given.if && variables.inText(given.if, given.placeOf("if"));
  const condition = source
    ? values.reading(given.placeOf("if"), () => compileExpression(source, values.inputs, "formula"))
    : undefined;
  return (
    action && {
      action,
      paths: values.inputs.paths,
      holds: (scope) => !condition || isTruthy(condition.evaluate(scope)),
      valuesIn: (scope) => values.valuesIn(scope),
      sensitive: values.sensitive,
    }
  );
}
