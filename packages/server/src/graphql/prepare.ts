import {
  type DocumentNode,
  type ExecutionArgs,
  GraphQLError,
  type GraphQLSchema,
  validate,
} from "graphql";
import { LRUCache } from "lru-cache";
import { parseBounded, refusalOf } from "./limits.ts";
import { schemaFor } from "./schema.ts";
import { completeError, type Scope } from "./scope.ts";

export interface Asked {
  readonly query: string;
  readonly operationName?: string | null;
  readonly variables?: Record<string, unknown> | null;
}

/** A client sends the same few documents again and again. Each is kept with the schemas that it has been found valid in. */
const documents = new LRUCache<string, { document: DocumentNode; validIn: WeakSet<GraphQLSchema> }>(
  {
    maxSize: 500_000,
    sizeCalculation: (_, query) => query.length + 500,
  },
);

function readDocument(
  schema: GraphQLSchema,
  query: string,
): DocumentNode | readonly GraphQLError[] {
  try {
    const known = documents.get(query) ?? { document: parseBounded(query), validIn: new WeakSet() };
    if (known.validIn.has(schema)) return known.document;
    const errors = validate(schema, known.document);
    if (errors.length > 0) return errors;
    known.validIn.add(schema);
    documents.set(query, known);
    return known.document;
  } catch (error) {
    if (error instanceof GraphQLError) return [error];
    if (error instanceof RangeError)
      return [new GraphQLError("The document is nested too deeply.")];
    throw error;
  }
}

/** The library would take an inherited `constructor` for the value of an input field of that name. */
function dropPrototypes(value: unknown): void {
  if (typeof value !== "object" || value === null) return;
  const items = Array.isArray(value) ? value : Object.values(Object.setPrototypeOf(value, null));
  for (const item of items) dropPrototypes(item);
}

const LARGE_VARIABLES = 20_000;
/** For each error the library prints the whole variable, and compares a bad name with all good ones. */
const FIRST_ERROR_ONLY = { options: { maxCoercionErrors: 1 }, hideSuggestions: true };

/** An operation that is valid for this caller and within the limits, or why it is not. */
export function prepare(
  scope: Scope,
  { query, variables, operationName }: Asked,
): ExecutionArgs | GraphQLError[] {
  const schema = schemaFor(scope.session);
  const document = readDocument(schema, query);
  if (!("kind" in document)) return document.map((error) => completeError(error, scope));
  dropPrototypes(variables);
  const args = {
    schema,
    document,
    operationName,
    variableValues: variables,
    contextValue: scope,
    ...(JSON.stringify(variables ?? {}).length > LARGE_VARIABLES && FIRST_ERROR_ONLY),
  };
  const refusal = refusalOf(args, scope);
  return refusal ? [refusal] : args;
}
