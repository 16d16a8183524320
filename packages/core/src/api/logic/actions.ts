import {
  type ActionModel,
  didYouMean,
  type Field,
  invalid,
  localize,
  type ObjectModel,
  Refusal,
  wrongParameter,
} from "@plinth/schema";
import {
  isPlainObject,
  type Json,
  type JsonSchema,
  MOST_UNKNOWN_KEYS,
  msg,
  NotImplementedError,
  own,
  quote,
  type Row,
  textsIn,
  type Values,
} from "@plinth/types";
import { holdingOn, isGranted } from "../../kernel/access/on-record.ts";
import { actionRefusal } from "../../kernel/access/refusals.ts";
import { secretsIn } from "../../kernel/code/redact.ts";
import type { Operation } from "../../kernel/operation.ts";
import { type Problem, problemWith, refuseIfAny } from "../../kernel/problems.ts";
import { readRow } from "../../kernel/read-row.ts";
import type { Session } from "../../kernel/session.ts";
import { readId, readParameters } from "../../records/plan/parameters.ts";
import { isBlank, REQUIRED } from "../../records/write/input.ts";
import { showRows } from "../../records/write/present.ts";
import { findMissing, isSelf, unreachable } from "../../records/write/validate.ts";
import { objectOf, TEXT, valueSchema } from "../operations/schemas.ts";
import { noSuchRecord } from "../operations/verbs.ts";
import { runHandler } from "./handler.ts";
import { resultOf } from "./result.ts";

function requireMayRun(session: Session, object: ObjectModel, action: ActionModel): void {
  const lacksProject = object.scope === "project" && session.caller.project === undefined;
  if (lacksProject || session.access.rightsToRun(object, action.name).length === 0)
    throw actionRefusal(session.caller, object, action.name);
}

async function checkParam(session: Session, field: Field, given: unknown): Promise<Json | Refusal> {
  const value =
    given === undefined
      ? (field.defaultValue?.(session.caller, session.clock.instant()) ?? null)
      : given;
  if (field.required && isBlank(field, value)) return REQUIRED;
  const parsed = value === null ? null : field.parse(value);
  const target = field.lookup && session.engine.model.find(field.lookup.target);
  if (!target || parsed instanceof Refusal) return parsed;
  const [missing] = await findMissing(
    session,
    target,
    textsIn(parsed).filter((id) => !isSelf(session, target, id)),
  );
  return missing === undefined ? parsed : unreachable(session, target, missing);
}

/** The parameters, checked like the fields of a new record. */
async function readParams(
  session: Session,
  { name, params }: ActionModel,
  given: unknown,
): Promise<Values> {
  if (!isPlainObject(given)) throw wrongParameter("input", msg`an object`, given);
  const problems = Object.keys(given)
    .filter((key) => !params.has(key))
    .slice(0, MOST_UNKNOWN_KEYS)
    .map(
      (key): Problem => ({
        rule: "unknown_field",
        field: key,
        message: msg`${quote(name)} has no parameter ${quote(key)}. ${didYouMean(key, params.keys())}`,
      }),
    );
  const values: Values = {};
  for (const field of params.values()) {
    const value = await checkParam(session, field, own(given, field.name));
    if (value instanceof Refusal) problems.push(problemWith(field, value));
    else values[field.name] = value;
  }
  refuseIfAny(problems);
  return values;
}

/** Locks the record, so that the grant and the handler judge the same one. */
async function lockTarget(
  session: Session,
  object: ObjectModel,
  action: ActionModel,
  id: string,
): Promise<Row> {
  const row = await readRow(session, object, id, "update");
  const rights = row
    ? await holdingOn(session, object, row, session.access.rightsToRun(object, action.name))
    : [];
  if (row && rights.length > 0) return (await showRows(session, object, [row]))[0] as Row;
  throw row && (await isGranted(session, object, row, "read"))
    ? actionRefusal(session.caller, object, action.name)
    : noSuchRecord(object, id);
}

async function runAction(
  session: Session,
  object: ObjectModel,
  action: ActionModel,
  args: unknown,
): Promise<Json> {
  requireMayRun(session, object, action);
  session.requireWritable();
  const name = `${object.shortName ?? object.name}.${action.name}`;
  const {
    id: given = null,
    input = null,
    params = null,
  } = readParameters(args, ["id", "input", "params"], "args");
  if (action.isGlobal !== (given === null))
    throw invalid(
      "id",
      action.isGlobal
        ? msg`${quote(name)} is a global action, and takes no record's id.`
        : msg`${quote(name)} acts on a record. Give its id.`,
    );
  const id = given === null ? null : readId(given);
  const handler = session.engine.logic.actions.get(action);
  if (!handler)
    throw new NotImplementedError(
      msg`${quote(name)} has no handler. Export one from ${object.name}.action.ts.`,
    );

  const sent = input ?? params ?? {};
  const secrets = secretsIn(action.params.values(), [sent]);
  async function facts(inside: Session): Promise<object> {
    const record = id === null ? null : await lockTarget(inside, object, action, id);
    const values = await readParams(inside, action, sent);
    return { id, record, input: values, params: values };
  }
  return runHandler(session, { name, secrets, isAtomic: true }, handler, facts, (result) =>
    resultOf(session, name, result),
  );
}

export function paramsSchema({ params }: ActionModel): JsonSchema {
  const fields = [...params.values()];
  return objectOf(
    Object.fromEntries(fields.map((field) => [field.name, valueSchema(field)])),
    fields
      .filter(({ required, defaultValue }) => required && !defaultValue)
      .map(({ name }) => name),
  );
}

export function operationForAction(object: ObjectModel, action: ActionModel): Operation {
  return {
    name: `${object.name}.actions.${action.name}`,
    description: `${object.label}: ${textsIn(
      localize([action.metadata.label ?? "", action.metadata.description ?? ""], () => undefined),
    )
      .filter(Boolean)
      .join(". ")}`,
    object,
    action,
    kind: "write",
    unit: "code",
    input: () =>
      objectOf(
        { ...(!action.isGlobal && { id: TEXT }), input: paramsSchema(action) },
        action.isGlobal ? [] : ["id"],
      ),
    output: () => ({}),
    authorise: (session) => requireMayRun(session, object, action),
    run: (session, args) => runAction(session, object, action, args),
  };
}
