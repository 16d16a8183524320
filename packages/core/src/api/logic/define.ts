import type {
  AggregateDefinition,
  AppsOwnSchema,
  CommandDefinition,
  EventDefinition,
  EventName,
  QueryDefinition,
  RouteDefinition,
  SchemaLiteral,
  SubscriptionDefinition,
} from "@plinth/types";

/* These only give a definition its types, and say what it is. The loader checks it. */

/** Shared by every copy of this package that a process has loaded. */
export const KIND: symbol = Symbol.for("plinth.definition");

function marked<Definition extends object>(kind: string, definition: Definition): Definition {
  return { ...definition, [KIND]: kind };
}

/**
 * Declares an operation that changes data, as the default export of `<name>.command.ts`. It runs in one
 * transaction, and every protocol offers it.
 *
 * ```ts
 * export default defineCommand({
 *   input: { type: "object", properties: { title: { type: "string" } }, required: ["title"] },
 *   handler: ({ input, api }) => api.create("posts", input),
 * });
 * ```
 */
export function defineCommand<
  const Input extends SchemaLiteral,
  const Output extends SchemaLiteral,
>(definition: CommandDefinition<Input, Output>): CommandDefinition<Input, Output> {
  return marked("command", definition);
}

/**
 * Declares an operation that only reads, as the default export of `<name>.query.ts`.
 *
 * ```ts
 * export default defineQuery({ handler: async ({ api }) => ({ posts: await api.count("posts") }) });
 * ```
 */
export function defineQuery<const Input extends SchemaLiteral, const Output extends SchemaLiteral>(
  definition: QueryDefinition<Input, Output>,
): QueryDefinition<Input, Output> {
  return marked("query", definition);
}

/**
 * Declares an HTTP route that takes a `Request` and gives a `Response`, as the default export of `<name>.route.ts`. A
 * file may also export a list of them.
 *
 * ```ts
 * export default defineRoute({
 *   route: "GET /go/:code",
 *   public: true,
 *   handler: ({ params }) => Response.redirect(`https://example.com/${params.code}`),
 * });
 * ```
 */
export function defineRoute<const Route extends string>(
  definition: RouteDefinition<Route>,
): RouteDefinition<Route> {
  return marked("route", definition);
}

/**
 * Declares an event that handlers can emit, and the schema of its payload, in `<name>.event.ts`.
 *
 * ```ts
 * export default defineEvent({ name: "Published" });
 * ```
 */
export function defineEvent(definition: EventDefinition): EventDefinition {
  return marked("event", definition);
}

/**
 * Declares a handler that runs after each of the named events is committed, as the default export of
 * `<name>.subscription.ts`. It is tried again if it throws.
 *
 * ```ts
 * export default defineSubscription({
 *   on: ["posts.created"],
 *   handler: ({ event, api }) => api.create("feed", { post: event.payload.id }),
 * });
 * ```
 */
export function defineSubscription<const Name extends EventName<AppsOwnSchema>>(
  definition: SubscriptionDefinition<Name>,
): SubscriptionDefinition<Name> {
  return marked("subscription", definition);
}

/**
 * Declares a state that is rebuilt from a stream of events, for event sourcing. A handler gets one with
 * `load`.
 *
 * ```ts
 * const Poll = defineAggregate({ name: "Poll", initial: { votes: 0 }, apply: ({ votes }) => ({ votes: votes + 1 }) });
 * ```
 */
export function defineAggregate<State>(
  definition: AggregateDefinition<State>,
): AggregateDefinition<State> {
  return marked("aggregate", definition);
}
