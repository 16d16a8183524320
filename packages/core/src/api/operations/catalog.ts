import { didYouMean, invalid, type Model, type ObjectModel, wrongParameter } from "@plinth/schema";
import { msg, NotFoundError, quote, succeeds } from "@plinth/types";
import type { Logic, Procedure } from "../../kernel/code/logic.ts";
import type { Catalog, Operation } from "../../kernel/operation.ts";
import type { Session } from "../../kernel/session.ts";
import { withSpans } from "../../kernel/tracing.ts";
import { readParameters } from "../../records/plan/parameters.ts";
import { requireTrash } from "../../records/trash/trash.ts";
import { operationForAction } from "../logic/actions.ts";
import { operationFor } from "../logic/procedures.ts";
import type { QueryCache } from "../logic/query-cache.ts";
import { batch } from "./batch.ts";
import { describeObject, listObjects } from "./metadata.ts";
import { viewOf } from "./object-view.ts";
import { VERBS, type Verb } from "./verbs.ts";

function bind(name: string, verb: Verb, object: ObjectModel): Operation {
  const { runAsJson } = verb;
  return {
    name: `${object.name}.${name}`,
    description: `${object.label}: ${verb.description}`,
    object,
    kind: verb.action === "read" ? "read" : "write",
    unit: name.endsWith("Many") ? "bulk" : "record",
    input: (session) => verb.input(viewOf(session, object)),
    output: (session) => verb.output(viewOf(session, object)),
    authorise: (session) => session.require(object, verb.action),
    prepare: async (session, input) =>
      verb.prepare ? verb.prepare(session, object, input) : input,
    run: (session, input) => verb.run(session, object, input),
    runAsJson: runAsJson && ((session, input) => runAsJson(session, object, input)),
  };
}

/** `place-order` gives `placeOrder`. */
export function camelCase(name: string): string {
  return name.replace(/[-_. ]+(.)/gu, (_, letter: string) => letter.toUpperCase());
}

export function mayUse(session: Session, operation: Operation): boolean {
  return succeeds(() => operation.authorise(session));
}

/** Whether the caller may use it, and its object has what it needs. */
export function isOffered(session: Session, operation: Operation): boolean {
  const { object, name } = operation;
  const verb = object && name.slice(object.name.length + 1);
  if (
    object &&
    (verb === "trash" || verb === "restore") &&
    !succeeds(() => requireTrash(session, object))
  )
    return false;
  if (verb === "history" && !object?.enableAudit) return false;
  if (verb === "transitions" && !object?.rules.some(({ check }) => check.kind === "state_machine"))
    return false;
  return mayUse(session, operation);
}

/** Every operation that a model and its logic offer. */
export class ModelCatalog implements Catalog {
  readonly batch: Operation = withSpans(batch);
  readonly listObjects: Operation = listObjects;
  readonly describeObject: Operation = describeObject;
  readonly procedures: ReadonlyMap<string, Operation>;
  readonly #internalCommands: ReadonlyMap<string, Operation>;
  readonly #verbs = new Map<ObjectModel, Map<string, Operation>>();
  readonly #actions = new Map<ObjectModel, Map<string, Operation>>();

  constructor(model: Model, logic: Logic, cache: QueryCache) {
    for (const object of model.objects.values()) {
      this.#verbs.set(
        object,
        new Map(
          Object.entries(VERBS).map(([name, verb]) => [name, withSpans(bind(name, verb, object))]),
        ),
      );
      this.#actions.set(
        object,
        new Map(
          [...object.actions].map(([name, action]) => [
            name,
            withSpans(operationForAction(object, action)),
          ]),
        ),
      );
    }
    const operationsFor = (procedures: ReadonlyMap<string, Procedure>): Map<string, Operation> =>
      new Map([...procedures].map(([name, each]) => [name, withSpans(operationFor(each, cache))]));
    this.procedures = operationsFor(logic.procedures);
    this.#internalCommands = operationsFor(logic.internalCommands);
  }

  all(): Operation[] {
    const onObjects = [...this.#verbs.values(), ...this.#actions.values()].flatMap((operations) => [
      ...operations.values(),
    ]);
    const offered = onObjects.filter(
      ({ object, action }) => object?.enableApi && !action?.isInternal,
    );
    return [
      ...offered,
      ...this.procedures.values(),
      this.batch,
      this.listObjects,
      this.describeObject,
    ];
  }

  offeredTo(session: Session): Operation[] {
    return this.all().filter((operation) => isOffered(session, operation));
  }

  find(session: Session, objectName: string, verb: string): Operation {
    const operation = this.#verbs.get(session.object(objectName))?.get(verb);
    if (!operation)
      throw invalid(
        "op",
        msg`There is no operation ${quote(verb)}. ${didYouMean(verb, [...Object.keys(VERBS), "action"])}`,
      );
    operation.authorise(session);
    return operation;
  }

  findAction(session: Session, objectName: string, name: unknown): Operation {
    if (typeof name !== "string") throw wrongParameter("action", msg`text`, name);
    const actions = [...(this.#actions.get(session.object(objectName))?.values() ?? [])];
    const reachable = actions.filter(
      ({ action }) => !action?.isInternal || session.origin === "library",
    );
    const operation = reachable.find(({ action }) => action?.name === name);
    if (!operation) {
      session.requireSignIn();
      const usable = reachable.flatMap((each) =>
        mayUse(session, each) ? (each.action?.name ?? []) : [],
      );
      throw new NotFoundError(
        msg`${quote(objectName)} has no action ${quote(name)}. ${didYouMean(name, usable)}`,
      );
    }
    operation.authorise(session);
    return operation;
  }

  findStep(
    session: Session,
    objectName: unknown,
    op: unknown,
    args: unknown,
  ): { operation: Operation; args: unknown } {
    if (typeof op !== "string") throw wrongParameter("op", msg`text`, op);
    if (typeof objectName !== "string") throw wrongParameter("object", msg`text`, objectName);
    if (op !== "action") return { operation: this.find(session, objectName, op), args };
    const { action, ...rest } = readParameters(args, ["action", "id", "input", "params"], "args");
    return { operation: this.findAction(session, objectName, action), args: rest };
  }

  findNamed(session: Session, name: string): Operation {
    const internal = session.origin === "library" ? this.#internalCommands : undefined;
    const procedure = this.procedures.get(camelCase(name)) ?? internal?.get(camelCase(name));
    if (procedure) {
      procedure.authorise(session);
      return procedure;
    }
    const [objectName = "", ...rest] = name.split(".");
    const last = rest.at(-1);
    if (last !== undefined)
      return rest.length === 1 && Object.hasOwn(VERBS, last)
        ? this.find(session, objectName, last)
        : this.findAction(session, objectName, last);
    session.requireSignIn();
    const usable = [...this.procedures.values()].flatMap((each) =>
      mayUse(session, each) ? each.name : [],
    );
    throw new NotFoundError(
      msg`There is no command or query ${quote(name)}. ${didYouMean(name, usable)}`,
    );
  }
}
