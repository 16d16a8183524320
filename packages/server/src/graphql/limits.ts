import { InvalidRequestError, LimitError, type Limits, msg, own } from "@plinth/types";
import {
  type DocumentNode,
  type ExecutionArgs,
  type FieldNode,
  type FragmentDefinitionNode,
  GraphQLError,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  getOperationAST,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  parse,
  type SelectionSetNode,
  type VariableNode,
  valueFromASTUntyped,
  visit,
} from "graphql";
import { errorFor, type Scope } from "./scope.ts";

/** Checking a document takes time that grows with the square of its length. Large values belong in variables. */
const [MOST_CHARACTERS, MOST_TOKENS] = [100_000, 3_000];
/** For an answer whose size the query does not tell, such as introspection. */
const UNTYPED_COST = 20_000;

interface Size {
  readonly depth: number;
  readonly aliases: number;
  /** How many values the answer may have. */
  readonly cost: number;
  /** The JSON of its variables, each counted as often as it is used. */
  readonly characters: number;
}

const NOTHING: Size = { depth: 0, aliases: 0, cost: 0, characters: 0 };

export function parseBounded(query: string): DocumentNode {
  if (query.length > MOST_CHARACTERS)
    throw new GraphQLError(
      `A document has at most ${MOST_CHARACTERS} characters. Send large values as variables.`,
    );
  return parse(query, { maxTokens: MOST_TOKENS });
}

/** Measures an operation. Each fragment is measured once, however often it is spread. */
class Measure {
  readonly #schema: GraphQLSchema;
  readonly #pageSize: number;
  readonly #variables: Record<string, unknown>;
  readonly #fragments = new Map<string, FragmentDefinitionNode>();
  readonly #sizes = new Map<string, Size>();
  readonly #lengths = new Map<string, number>();

  constructor(
    schema: GraphQLSchema,
    { definitions }: DocumentNode,
    operation: OperationDefinitionNode,
    variables: Record<string, unknown>,
    limits: Limits,
  ) {
    this.#schema = schema;
    this.#pageSize = limits.page_size;
    const defaults = (operation.variableDefinitions ?? []).map(({ variable, defaultValue }) => [
      variable.name.value,
      defaultValue && valueFromASTUntyped(defaultValue),
    ]);
    this.#variables = { ...Object.fromEntries(defaults), ...variables };
    for (const each of definitions)
      if (each.kind === Kind.FRAGMENT_DEFINITION) this.#fragments.set(each.name.value, each);
  }

  of(set: SelectionSetNode | undefined, type: GraphQLNamedType | null | undefined): Size {
    const sizes = (set?.selections ?? []).map((each) => {
      if (each.kind === Kind.FIELD) return this.#ofField(each, type);
      return each.kind === Kind.INLINE_FRAGMENT
        ? this.of(each.selectionSet, type)
        : this.#ofFragment(each.name.value);
    });
    return sizes.reduce(
      (a, b) => ({
        depth: Math.max(a.depth, b.depth),
        aliases: a.aliases + b.aliases,
        cost: a.cost + b.cost,
        characters: a.characters + b.characters,
      }),
      NOTHING,
    );
  }

  /** Whether `@skip` or `@include` stands at this level. */
  hasCondition(set: SelectionSetNode | undefined): boolean {
    return (set?.selections ?? []).some((each) => {
      if (each.directives?.length) return true;
      if (each.kind === Kind.FIELD) return false;
      return this.hasCondition(
        (each.kind === Kind.INLINE_FRAGMENT ? each : this.#fragments.get(each.name.value))
          ?.selectionSet,
      );
    });
  }

  #charactersIn(args: FieldNode["arguments"] = []): number {
    let characters = 0;
    const Variable = ({ name: { value: name } }: VariableNode): void => {
      const length =
        this.#lengths.get(name) ?? JSON.stringify(own(this.#variables, name) ?? null).length;
      this.#lengths.set(name, length);
      characters += length;
    };
    for (const each of args) visit(each, { Variable });
    return characters;
  }

  #ofFragment(name: string): Size {
    const fragment = this.#fragments.get(name);
    if (fragment && !this.#sizes.has(name)) {
      this.#sizes.set(name, NOTHING);
      this.#sizes.set(
        name,
        this.of(fragment.selectionSet, this.#schema.getType(fragment.typeCondition.name.value)),
      );
    }
    return this.#sizes.get(name) ?? NOTHING;
  }

  #ofField(
    { name, alias, selectionSet, arguments: args }: FieldNode,
    parent: GraphQLNamedType | null | undefined,
  ): Size {
    const field = isObjectType(parent) ? parent.getFields()[name.value] : undefined;
    const inside = this.of(selectionSet, field && getNamedType(field.type));
    const aliases = inside.aliases + (alias ? 1 : 0);
    const characters = inside.characters + this.#charactersIn(args);
    // Introspection is deep by nature, and a standard rule bounds its lists.
    if (name.value === "__schema" || name.value === "__type" || field?.extensions.isUntyped)
      return { depth: 1, aliases, cost: UNTYPED_COST, characters };
    const limit = args?.find((each) => each.name.value === "limit" || each.name.value === "first");
    const asked = limit && valueFromASTUntyped(limit.value, this.#variables);
    const times = field?.extensions.isPaged
      ? typeof asked === "number" && asked >= 1
        ? asked
        : this.#pageSize
      : 1;
    return { depth: inside.depth + 1, aliases, cost: 1 + times * inside.cost, characters };
  }
}

/** Throws for an operation that asks too much. */
function checkSize(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables: Record<string, unknown>,
  limits: Limits,
): void {
  const measure = new Measure(schema, document, operation, variables, limits);
  const { depth, aliases, cost, characters } = measure.of(
    operation.selectionSet,
    schema.getRootType(operation.operation),
  );
  if (depth > limits.graphql_depth)
    throw new LimitError(msg`The query is ${depth} levels deep.`, "graphql_depth", limits);
  if (aliases > limits.graphql_aliases)
    throw new LimitError(msg`The query has ${aliases} aliases.`, "graphql_aliases", limits);
  if (cost > limits.graphql_cost)
    throw new LimitError(
      msg`The answer could have ${cost} values. Give its lists a \`limit\`.`,
      "graphql_cost",
      limits,
    );
  if (characters > limits.body_bytes)
    throw new LimitError(
      msg`The variables have too many bytes, counting each use of them.`,
      "body_bytes",
      limits,
    );
  // The specification forbids it, and the library would throw.
  if (operation.operation === "subscription" && measure.hasCondition(operation.selectionSet))
    throw new InvalidRequestError(msg`A subscription's own field cannot have @skip or @include.`);
}

/** The error for an operation that must not run, if it is one. */
export function refusalOf(
  { schema, document, operationName, variableValues }: ExecutionArgs,
  { session, failure }: Scope,
): GraphQLError | undefined {
  try {
    const operation = getOperationAST(document, operationName);
    if (operation) checkSize(schema, document, operation, variableValues ?? {}, session.limits);
    return undefined;
  } catch (error) {
    return errorFor(failure(session, error), session);
  }
}
