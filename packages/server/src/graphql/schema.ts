import { createHash } from "node:crypto";
import {
  broadcastsFor,
  type Engine,
  type Operation,
  paramsSchema,
  type Session,
  viewOf,
  watchBroadcast,
} from "@plinth/core";
import { invalid } from "@plinth/schema";
import { type JsonSchema, msg, quote, textsIn } from "@plinth/types";
import {
  type GraphQLFieldConfigArgumentMap,
  GraphQLNonNull,
  GraphQLObjectType,
  GraphQLSchema,
  GraphQLString,
} from "graphql";
import { LRUCache } from "lru-cache";
import { ContractTypes } from "./contract-types.ts";
import { actionName, fieldName, reservedTypes, typeName } from "./names.ts";
import { addObjectFields, type Fields, type Roots } from "./object-fields.ts";
import { ObjectTypes } from "./object-types.ts";
import { JSON_VALUE } from "./scalars.ts";
import { resolver } from "./scope.ts";

const MOST_SCHEMAS = 100;
const NEEDED_TEXT = { type: new GraphQLNonNull(GraphQLString) };

function inputArgument(
  contracts: ContractTypes,
  name: string,
  schema: JsonSchema,
  isOptional = false,
): GraphQLFieldConfigArgumentMap {
  const type = contracts.input(`${typeName(name)}Input`, schema);
  return { input: { type: type === JSON_VALUE || isOptional ? type : new GraphQLNonNull(type) } };
}

function fieldFor(
  operation: Operation,
  contracts: ContractTypes,
): [string, Fields[string]] | undefined {
  const { object, action, procedure, description } = operation;
  if (procedure) {
    const { name, input, output } = procedure;
    const resolve = resolver((args, scope, _, { path }) =>
      scope.perform(operation, args.input, String(path.key)),
    );
    return [
      name,
      {
        description,
        resolve,
        args: inputArgument(contracts, name, input.schema),
        type: contracts.output(`${typeName(name)}Result`, output?.schema),
      },
    ];
  }
  if (!object || !action) return undefined;
  const [name, params] = [actionName(object, action), paramsSchema(action)];
  const args = {
    ...(!action.isGlobal && { id: NEEDED_TEXT }),
    ...inputArgument(contracts, name, params, textsIn(params.required).length === 0),
  };
  return [
    name,
    {
      description,
      args,
      type: JSON_VALUE,
      resolve: resolver((input, scope, _, { path }) =>
        scope.perform(operation, input, String(path.key)),
      ),
    },
  ];
}

/** The rest of the catalog, whose answers have no fixed type: aggregates, bulk writes, the history and the trash. */
function untypedField(kind: Operation["kind"]): Fields[string] {
  return {
    description: `Any operation that ${kind}s an object, as in a batch. It gives REST's body.`,
    type: JSON_VALUE,
    args: { op: NEEDED_TEXT, object: NEEDED_TEXT, args: { type: JSON_VALUE } },
    extensions: { isUntyped: true },
    resolve: resolver(({ op, object, args }, { session, perform }, _, { path }) => {
      const step = session.engine.catalog.findStep(session, object, op, args);
      if (kind === "read" && step.operation.kind === "write")
        throw invalid("op", msg`${quote(String(op))} writes. Send it in the mutation \`_write\`.`);
      return perform(step.operation, step.args, String(path.key));
    }),
  };
}

const METADATA: Fields[string] = {
  description: "The list of objects, or one of them with its fields.",
  type: JSON_VALUE,
  args: { object: { type: GraphQLString } },
  extensions: { isUntyped: true },
  resolve: resolver((args, { session }) =>
    session.engine.catalog[args.object === undefined ? "listObjects" : "describeObject"].run(
      session,
      args,
    ),
  ),
};

function buildSchema(session: Session, operations: readonly Operation[]): GraphQLSchema {
  const [types, contracts] = [
    new ObjectTypes(session),
    new ContractTypes(reservedTypes(session.engine.model)),
  ];
  const mayWrite = operations.some(({ object, kind }) => object && kind === "write");
  const roots: Roots = {
    Query: { _read: untypedField("read"), _metadata: METADATA },
    Mutation: mayWrite ? { _write: untypedField("write") } : {},
    Subscription: {},
  };
  const names = new Set(operations.map(({ name }) => name));
  for (const object of session.objects())
    addObjectFields(roots, object, types, (verb) => names.has(`${object.name}.${verb}`));

  // A command replaces the generated field of its name, also for those who may not run it.
  for (const { name, kind } of session.engine.logic.procedures.values())
    delete roots[kind === "query" ? "Query" : "Mutation"][name];
  for (const operation of operations) {
    const [name, field] = fieldFor(operation, contracts) ?? [];
    if (name && field) roots[operation.kind === "read" ? "Query" : "Mutation"][name] = field;
  }
  for (const { name, description, payload } of broadcastsFor(session)) {
    roots.Subscription[fieldName(name)] = {
      description,
      type: contracts.output(`${typeName(name)}Event`, payload?.schema, "broadcast"),
      subscribe: resolver((_args, scope, _, info) =>
        scope.listen({
          plan: (current) => watchBroadcast(current, name),
          keep: (news) => news,
          info,
        }),
      ),
      resolve: (news) => news,
    };
  }

  const root = (name: keyof Roots): GraphQLObjectType | undefined =>
    Object.keys(roots[name]).length > 0
      ? new GraphQLObjectType({ name, fields: roots[name] })
      : undefined;
  return new GraphQLSchema({
    query: root("Query"),
    mutation: root("Mutation"),
    subscription: root("Subscription"),
  });
}

/** All that a schema depends on. Users with the same roles have the same, whichever records are theirs. */
function signatureOf(session: Session, operations: readonly Operation[]): string {
  const namesIn = (list: readonly { name: string }[]): string[] => list.map(({ name }) => name);
  const objects = session.objects().map((object) => {
    const { readable, editable, relations, nested } = viewOf(session, object);
    return [
      readable,
      readable.filter((field) => session.access.shownOn(object, field)),
      editable,
      relations,
      nested,
    ].map(namesIn);
  });
  return createHash("sha256")
    .update(JSON.stringify([namesIn(operations), namesIn(broadcastsFor(session)), objects]))
    .digest("base64");
}

const byAccess = new WeakMap<object, GraphQLSchema>();
const byEngine = new WeakMap<Engine, LRUCache<string, GraphQLSchema>>();

/** The schema with only what this caller may use. */
export function schemaFor(session: Session): GraphQLSchema {
  const { engine, access } = session;
  let schema = byAccess.get(access);
  if (!schema) {
    const known =
      byEngine.get(engine) ?? new LRUCache<string, GraphQLSchema>({ max: MOST_SCHEMAS });
    const operations = engine.catalog.offeredTo(session);
    const signature = signatureOf(session, operations);
    schema = known.get(signature) ?? buildSchema(session, operations);
    byEngine.set(engine, known.set(signature, schema));
    byAccess.set(access, schema);
  }
  return schema;
}
