import { didYouMean, invalid, type Model, type ObjectModel } from "@plinth/schema";
import { msg, quote } from "@plinth/types";
import type { Session } from "../session.ts";
import { batch } from "./batch.ts";
import { describeObject, listObjects } from "./metadata.ts";
import type { Operation } from "./operation.ts";
import { VERBS, type Verb } from "./verbs.ts";

function bind(name: string, verb: Verb, object: ObjectModel): Operation {
  return {
    name: `${object.name}.${name}`,
    description: `${object.label}: ${verb.description}`,
    object,
    kind: verb.action === "read" ? "read" : "write",
    isBulk: name.endsWith("Many"),
    input: () => verb.input(object),
    output: () => verb.output(object),
    authorise: (session) => session.require(object, verb.action),
    prepare: async (session, input) =>
      verb.prepare ? verb.prepare(session, object, input) : input,
    run: (session, input) => verb.run(session, object, input),
  };
}

/** Every operation that a model offers to the protocols. */
export class Catalog {
  readonly batch: Operation = batch;
  readonly listObjects: Operation = listObjects;
  readonly describeObject: Operation = describeObject;
  readonly #byObject = new Map<ObjectModel, Map<string, Operation>>();

  constructor(model: Model) {
    for (const object of model.objects.values()) {
      if (!object.enableApi) continue;
      const verbs = Object.entries(VERBS).map(
        ([name, verb]) => [name, bind(name, verb, object)] as const,
      );
      this.#byObject.set(object, new Map(verbs));
    }
  }

  all(): Operation[] {
    const onObjects = [...this.#byObject.values()].flatMap((verbs) => [...verbs.values()]);
    return [...onObjects, this.batch, this.listObjects, this.describeObject];
  }

  /** An object's operation, if the caller has any right to it. */
  find(session: Session, objectName: string, verb: string): Operation {
    const operation = this.#byObject.get(session.object(objectName))?.get(verb);
    if (!operation) {
      throw invalid(
        "op",
        msg`There is no operation ${quote(verb)}. ${didYouMean(verb, Object.keys(VERBS))}`,
      );
    }
    operation.authorise(session);
    return operation;
  }
}
