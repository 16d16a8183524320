import type { Logger, User } from "../caller.ts";
import type { Row, Values } from "../values.ts";
import type { AccountTools } from "./accounts.ts";
import type { Api } from "./api.ts";
import type { FromSchema, SchemaLiteral } from "./from-schema.ts";
import type { LaterWork } from "./later-work.ts";
import type {
  ActionName,
  ActionTypes,
  AppsOwnSchema,
  Argument,
  CallFromCode,
  DefinedEvent,
  EventName,
  PayloadOf,
} from "./operations.ts";
import type { AppSchema, IsUntyped, ObjectName, RecordOf } from "./schema.ts";

/** An event from the log, as a subscription's handler is given it. */
export interface DomainEvent<Name = string, Payload = Values> {
  readonly id: string;
  readonly name: Name;
  readonly payload: Payload;
  readonly at: string;
  readonly user: { readonly id: string } | null;
  readonly correlationId: string | null;
  /** Events of one stream are delivered in the order of their versions. */
  readonly stream: string | null;
  readonly version: number | null;
}

export type EventOf<S extends AppSchema, Name> = Name extends string
  ? DomainEvent<Name, PayloadOf<S, Name>>
  : never;

/** Any object will do for an event that no file defines. */
type Sent<S extends AppSchema, Name> =
  Values extends PayloadOf<S, Name> ? object : PayloadOf<S, Name>;

export interface AggregateDefinition<State, S extends AppSchema = AppsOwnSchema> {
  readonly name: string;
  readonly initial: State | (() => State);
  /** Gives the state after the event. It must depend on nothing else. */
  apply(
    state: State,
    event: EventOf<S, DefinedEvent<S>> extends infer Known
      ? [Known] extends [never]
        ? DomainEvent
        : Known
      : never,
  ): State;
}

export interface LoadedAggregate<State, S extends AppSchema> {
  readonly id: string;
  readonly state: State;
  /** How many events it has. */
  readonly version: number;
  /** Appends the next event, and applies it. If another got there first, it gives 409. */
  raise<Name extends EventName<S>>(event: Name, ...payload: Argument<Sent<S, Name>>): Promise<void>;
}

/** Takes facts and a message, in either order, or one of them. */
type LogMethod = (first: object | string, second?: object | string) => void;

/** What the handler of an action, command, query or subscription can use. */
export interface HandlerContext<S extends AppSchema = AppsOwnSchema> extends LaterWork<S> {
  readonly user: User | undefined;
  /** With the caller's rights. */
  readonly api: Api<S>;
  readonly accounts: AccountTools;
  /** Runs another operation, as the same caller and in the same transaction. */
  readonly call: CallFromCode<S>;
  emit<Name extends EventName<S>>(
    event: Name,
    ...rest: Argument<Sent<S, Name>, [options?: { stream?: string }]>
  ): Promise<void>;
  /** With `version`, it gives 409 unless the stream is at that one. */
  load<State>(
    aggregate: AggregateDefinition<State, S>,
    id: string,
    options?: { version?: number },
  ): Promise<LoadedAggregate<State, S>>;
  readonly log: Readonly<Record<keyof Logger, LogMethod>>;
  readonly correlationId: string;
}

/** A named export of `<object>.action.ts`. */
export interface ActionDefinition<
  Name extends ObjectName<S>,
  Action extends ActionName<S, Name>,
  S extends AppSchema = AppsOwnSchema,
> {
  handler(
    context: HandlerContext<S> & {
      id: IsUntyped<S> extends true ? string : ActionTypes<S, Name, Action>["id"];
      record: IsUntyped<S> extends true
        ? Row
        : ActionTypes<S, Name, Action>["id"] extends string
          ? RecordOf<S, Name>
          : null;
      input: ActionTypes<S, Name, Action>["params"];
      /** Another name for `input`. */
      params: ActionTypes<S, Name, Action>["params"];
    },
  ): unknown;
}

/** Permission strings that must all be held, or any one of them. */
export type Needed = readonly string[] | { readonly anyOf: readonly string[] };

type InputFrom<Input> = SchemaLiteral extends Input ? Values : FromSchema<Input>;

interface Contracted<Input, Output> {
  readonly description?: string;
  /** In place of the one from the file's name, as in `PUT /orders/:id`. */
  readonly route?: string;
  readonly input?: Input;
  readonly output?: Output;
  /** With none, any caller who is signed in. */
  readonly permissions?: Needed;
  /** Needs no sign-in. */
  readonly public?: boolean;
  policy?(
    context: Pick<HandlerContext, "user" | "api"> & { input: InputFrom<Input> },
  ): boolean | Promise<boolean>;
  handler(
    context: HandlerContext & { input: InputFrom<Input> },
  ): NoInfer<FromSchema<Output, false> | Promise<FromSchema<Output, false>>>;
}

export interface CommandDefinition<Input = SchemaLiteral, Output = SchemaLiteral>
  extends Contracted<Input, Output> {
  /** `false` makes each write a transaction of its own, for a handler that waits on other services. */
  readonly transaction?: boolean;
  /** Only the app's own code, jobs and automations can run it. No protocol reaches or lists it. */
  readonly internal?: boolean;
  /** What its route answers with, such as 201. With 204 the result is not sent. */
  readonly status?: number;
}

/** The parameters in a route's path. What a `*` at its end stands for is under `*`. */
type ParamsOf<Route> = string extends Route
  ? Readonly<Record<string, string>>
  : Route extends `${string}/:${infer Name}/${infer Rest}`
    ? { readonly [Key in Name]: string } & ParamsOf<`/${Rest}`>
    : Route extends `${string}/:${infer Name}`
      ? { readonly [Key in Name]: string }
      : Route extends `${string}/*`
        ? { readonly "*": string }
        : Record<never, string>;

/** What the handler of a route can use. */
export type RouteContext<Route extends string = string> = HandlerContext & {
  readonly request: Request;
  readonly params: ParamsOf<Route>;
};

export interface RouteDefinition<Route extends string = string>
  extends Pick<CommandDefinition, "description" | "permissions" | "public" | "transaction"> {
  /** A method and a path from the server's root, as in `POST /hooks/payments/:account`. */
  readonly route: Route;
  /** `false` leaves `Authorization` and cookies to the handler, which anyone may then call. */
  readonly credentials?: boolean;
  /** Gives a `Response`, or a value to send as JSON. */
  handler(context: RouteContext<Route>): unknown;
}

export interface QueryDefinition<Input = SchemaLiteral, Output = SchemaLiteral>
  extends Contracted<Input, Output> {
  readonly cache?: {
    /** In seconds; 300 by default. */
    readonly ttl?: number;
    /** Says which inputs have the same answer. By default, equal ones. */
    key?(context: { input: InputFrom<Input>; user: User | undefined }): unknown;
    readonly invalidateOn?: readonly EventName<AppsOwnSchema>[];
    /** One answer serves all of a project's callers. */
    readonly shared?: boolean;
  };
}

export interface EventDefinition {
  readonly name: string;
  readonly description?: string;
  readonly payload?: SchemaLiteral;
  /** Who may hear it, if it is broadcast. */
  readonly permissions?: Needed;
  readonly broadcast?: boolean;
}

export interface SubscriptionDefinition<Name extends string = string> {
  readonly description?: string;
  readonly on: readonly Name[];
  /** How often an event is tried before it is a dead letter; 5 by default. */
  readonly attempts?: number;
  /** The pause after the first failure, which doubles with each; 500 by default. */
  readonly backoffMs?: number;
  /** `false` makes each write a transaction of its own, for a handler that waits on other services. It may then run twice. */
  readonly transaction?: boolean;
  handler(
    context: HandlerContext & { event: EventOf<AppsOwnSchema, Name>; isReplay: boolean },
  ): unknown;
  /** Before a replay, takes back what it has done to records that it did not create. */
  reset?(context: HandlerContext): unknown;
}
