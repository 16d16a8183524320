import type {
  AggregateDefinition,
  AppsOwnSchema,
  CommandDefinition,
  EventDefinition,
  EventName,
  QueryDefinition,
  SchemaLiteral,
  SubscriptionDefinition,
} from "@plinth/types";

/* These only give a definition its types, and say what it is. The loader checks it. */

/** Shared by every copy of this package that a process has loaded. */
export const KIND: symbol = Symbol.for("plinth.definition");

function marked<Definition extends object>(kind: string, definition: Definition): Definition {
  return { ...definition, [KIND]: kind };
}

export function defineCommand<
  const Input extends SchemaLiteral,
  const Output extends SchemaLiteral,
>(definition: CommandDefinition<Input, Output>): CommandDefinition<Input, Output> {
  return marked("command", definition);
}

export function defineQuery<const Input extends SchemaLiteral, const Output extends SchemaLiteral>(
  definition: QueryDefinition<Input, Output>,
): QueryDefinition<Input, Output> {
  return marked("query", definition);
}

export function defineEvent(definition: EventDefinition): EventDefinition {
  return marked("event", definition);
}

export function defineSubscription<const Name extends EventName<AppsOwnSchema>>(
  definition: SubscriptionDefinition<Name>,
): SubscriptionDefinition<Name> {
  return marked("subscription", definition);
}

export function defineAggregate<State>(
  definition: AggregateDefinition<State>,
): AggregateDefinition<State> {
  return marked("aggregate", definition);
}
