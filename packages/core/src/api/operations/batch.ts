import { invalid, wrongParameter } from "@plinth/schema";
import {
  CallerLeftError,
  isPlainObject,
  type Json,
  LimitError,
  msg,
  own,
  quote,
} from "@plinth/types";
import type { Operation } from "../../kernel/operation.ts";
import { withDetails } from "../../kernel/problems.ts";
import type { Session } from "../../kernel/session.ts";
import { readParameters } from "../../records/plan/parameters.ts";
import { hasReadHooks } from "../../records/read/hooked.ts";
import { exactly, listOf, objectOf, TEXT } from "./schemas.ts";

interface Step {
  readonly operation: Operation;
  readonly args: unknown;
}

/** Only this form is a reference, so that a JSON Schema's `{"$ref": "#/a"}` can be stored. */
const REFERENCE = /^\d+(\.|$)/;

function follow(reference: string, results: readonly Json[]): Json {
  let value: Json | undefined = results as Json[];
  for (const key of reference.split(".")) {
    const isContainer: boolean = typeof value === "object" && value !== null;
    value = isContainer ? own(value as Record<string, Json>, key) : undefined;
  }
  if (value !== undefined) return value;
  throw invalid(
    "$ref",
    msg`${quote(reference)} names nothing in the results before it. Write it as "0.id".`,
  );
}

/** References to large results could make a small request write gigabytes, so they count as body. */
function resolveReferences(
  session: Session,
  args: unknown,
  results: readonly Json[],
  budget: { bytes: number },
): unknown {
  const resolve = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(resolve);
    if (!isPlainObject(value)) return value;
    const entries = Object.entries(value);
    if (entries.length !== 1 || typeof value.$ref !== "string" || !REFERENCE.test(value.$ref)) {
      return Object.fromEntries(entries.map(([key, item]) => [key, resolve(item)]));
    }
    const found = follow(value.$ref, results);
    budget.bytes -= JSON.stringify(found).length;
    if (budget.bytes < 0)
      throw new LimitError(
        msg`The references stand for too much data.`,
        "body_bytes",
        session.limits,
      );
    return found;
  };
  return resolve(args);
}

async function prepareStep(session: Session, given: unknown): Promise<Step> {
  const { op, object, args } = readParameters(given ?? null, ["op", "object", "args"], "operation");
  const step = session.engine.catalog.findStep(session, object, op, args);
  return step.operation.prepare
    ? { ...step, args: await step.operation.prepare(session, step.args) }
    : step;
}

/** `operation` is always the step. `index` is too, unless the step is a bulk write with its own. */
function atStep<T>(index: number, work: Promise<T>): Promise<T> {
  return withDetails({ index, operation: index }, work);
}

/** A read hook may write, and its writes belong to the batch. */
function onlyReads(session: Session, { operation: { kind, name, object } }: Step): boolean {
  const runs = name.endsWith(".count") ? (["count"] as const) : (["find", "count"] as const);
  const hasHooks = object && runs.some((hooks) => hasReadHooks(session, object, hooks));
  return kind === "read" && !hasHooks;
}

async function runSteps(session: Session, { steps, isReadOnly }: Prepared): Promise<Json[]> {
  // The writes decide which datasource the transaction is on, whatever is read before them.
  const written = steps.find(({ operation }) => operation.kind === "write")?.operation.object;
  if (written) await session.transaction(written);

  const results: Json[] = [];
  const budget = { bytes: session.limits.body_bytes };
  const run = async ({ operation, args }: Step): Promise<Json> =>
    operation.run(session, resolveReferences(session, args, results, budget));
  for (const [index, step] of steps.entries()) {
    await session.unit?.pace();
    if (isReadOnly && session.hasLeft?.()) throw new CallerLeftError();
    results.push(await atStep(index, run(step)));
  }
  return results;
}

/** The steps, checked and with their passwords hashed. No caller can send one. */
class Prepared {
  readonly steps: Step[] = [];
  isReadOnly = false;
}

async function prepare(session: Session, input: unknown): Promise<Prepared> {
  session.requireAnyRight();
  const { operations } = readParameters(input, ["operations"], "body");
  if (!Array.isArray(operations)) throw wrongParameter("operations", msg`a list`, operations);
  if (operations.length > session.limits.batch_operations) {
    throw new LimitError(
      msg`The batch has too many operations.`,
      "batch_operations",
      session.limits,
    );
  }
  const prepared = new Prepared();
  for (const [index, given] of operations.entries())
    prepared.steps.push(await atStep(index, prepareStep(session, given)));
  prepared.isReadOnly = prepared.steps.every((step) => onlyReads(session, step));
  return prepared;
}

export const batch: Operation = {
  name: "batch",
  description: "Runs several operations in one transaction",
  kind: "write",
  unit: "bulk",
  input: () =>
    exactly({
      operations: listOf(objectOf({ op: TEXT, object: TEXT, args: {} }, ["op", "object"])),
    }),
  output: () => exactly({ results: listOf({}) }),
  authorise: (session) => session.requireAnyRight(),
  prepare,
  onlyReads: (input) => input instanceof Prepared && input.isReadOnly,
  async run(session, input) {
    const prepared = input instanceof Prepared ? input : await prepare(session, input);
    const kind = prepared.isReadOnly ? "reads" : "bulk";
    return { results: await session.atomically(kind, (inside) => runSteps(inside, prepared)) };
  },
};
