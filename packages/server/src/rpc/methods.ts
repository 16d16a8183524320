import { mayUse, type Operation, type Session, type VerbName } from "@plinth/core";
import { wrongParameter } from "@plinth/schema";
import { isPlainObject, type Json, type JsonText, msg, own, type ReadyJson } from "@plinth/types";

type Named = Record<string, unknown>;

export interface Step {
  readonly operation: Operation;
  readonly input: unknown;
  /** From REST's body to what a repository would give. */
  answer?(output: ReadyJson): Json | JsonText;
}

export interface Method {
  /** In their positions. */
  readonly params: readonly string[];
  readonly required: number;
  step(session: Session, params: Named): Step;
}

function part(key: string): NonNullable<Step["answer"]> {
  return (output) => (output as Record<string, Json | JsonText>)[key] ?? null;
}

/** `signature` names the parameters after the object's, with `?` on the optional ones. */
function onObject(
  verb: VerbName,
  signature: string,
  input: (params: Named) => unknown,
  answer?: Step["answer"],
): Method {
  const params = ["objectName", ...signature.split(" ")];
  return {
    params: params.map((name) => name.replace("?", "")),
    required: params.filter((name) => !name.endsWith("?")).length,
    step: (session, { objectName, ...rest }) => ({
      operation: session.engine.catalog.find(session, String(objectName), verb),
      input: input(rest),
      answer,
    }),
  };
}

function flat({ options = {}, ...rest }: Named): Named {
  if (!isPlainObject(options)) throw wrongParameter("options", msg`an object`, options);
  return { ...options, ...rest };
}

function uncounted({ query = {} }: Named): unknown {
  return isPlainObject(query) ? { ...query, count: false } : query;
}

const BUILT_IN: Readonly<Record<string, Method>> = {
  "object.find": onObject("find", "query?", uncounted, part("items")),
  "object.page": onObject("find", "query?", ({ query }) => query),
  "object.get": onObject("findOne", "id options?", flat),
  "object.findOne": onObject("findOne", "query", ({ query }) => query),
  "object.count": onObject("count", "filters? options?", flat, part("count")),
  "object.distinct": onObject("distinct", "field filters? options?", flat, part("items")),
  "object.aggregate": onObject("aggregate", "query", ({ query }) => query, part("items")),
  "object.create": onObject("create", "data", ({ data }) => data),
  "object.createMany": onObject("createMany", "data", ({ data }) => data, part("items")),
  "object.update": onObject("update", "id data options?", flat),
  "object.upsert": onObject("upsert", "request", ({ request }) => request),
  "object.delete": onObject("delete", "id options?", flat),
  "object.updateMany": onObject("updateMany", "filters data options?", flat, part("count")),
  "object.deleteMany": onObject("deleteMany", "filters options?", flat, part("count")),
  "object.transitions": onObject("transitions", "id", flat),
  "object.rights": onObject("rights", "id", flat),
  "object.history": onObject("history", "id options?", flat, part("items")),
  "object.trash": onObject("trash", "options?", flat, part("items")),
  "object.restore": onObject("restore", "id", flat),
  "object.purge": onObject("delete", "id", ({ id }) => ({ id, purge: true })),
  "action.execute": {
    params: ["objectName", "action", "id", "input"],
    required: 2,
    step: (session, { objectName, action, ...input }) => ({
      operation: session.engine.catalog.findAction(session, String(objectName), action),
      input,
    }),
  },
  "system.batch": {
    params: ["operations"],
    required: 1,
    step: ({ engine }, input) => ({
      operation: engine.catalog.batch,
      input,
      answer: part("results"),
    }),
  },
  "metadata.list": {
    params: [],
    required: 0,
    step: ({ engine }) => ({
      operation: engine.catalog.listObjects,
      input: {},
      answer: part("items"),
    }),
  },
  "metadata.get": {
    params: ["objectName"],
    required: 1,
    step: ({ engine }, { objectName }) => ({
      operation: engine.catalog.describeObject,
      input: { object: objectName },
    }),
  },
};

export function builtInMethod(name: string): Method | undefined {
  return own(BUILT_IN, name);
}

export function listMethods(session: Session): string[] {
  const usable = [...session.engine.catalog.procedures.values()].filter((operation) =>
    mayUse(session, operation),
  );
  return [...Object.keys(BUILT_IN), "system.listMethods", ...usable.map(({ name }) => name)];
}
