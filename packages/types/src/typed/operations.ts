import type { Json, Values } from "../values.ts";
import type { AppSchema, IsUntyped, ObjectName, RecordOf, Untyped } from "./schema.ts";

type Listed<S, Key extends string> =
  S extends Record<Key, infer Entries> ? Entries : Record<never, never>;

/** The app's commands and queries. */
export type OperationName<S extends AppSchema> =
  IsUntyped<S> extends true ? string : keyof Listed<S, "operations"> & string;

type AllOperations<S> = Listed<S, "operations"> & Listed<S, "internalCommands">;

/** The same with the internal commands, which only the app's own code can run. */
export type NameInCode<S extends AppSchema> =
  IsUntyped<S> extends true ? string : keyof AllOperations<S> & string;

type Operation<S, Name> = AllOperations<S>[Name & keyof AllOperations<S>];

export type InputOf<S extends AppSchema, Name> =
  IsUntyped<S> extends true ? object : Listed<Operation<S, Name>, "input">;
export type OutputOf<S extends AppSchema, Name> =
  IsUntyped<S> extends true ? Json : Listed<Operation<S, Name>, "output">;

/** An input with no required key may be left out. */
export type Argument<Input, Options extends unknown[] = []> =
  Record<never, never> extends Input ? [input?: Input, ...Options] : [input: Input, ...Options];

export type Call<S extends AppSchema> = <Name extends OperationName<S>>(
  name: Name,
  ...input: Argument<InputOf<S, Name>>
) => Promise<OutputOf<S, Name>>;

export type CallFromCode<S extends AppSchema> = <Name extends NameInCode<S>>(
  name: Name,
  ...input: Argument<InputOf<S, Name>>
) => Promise<OutputOf<S, Name>>;

type Actions<S extends AppSchema, Name> = Listed<
  S["objects"][Name & keyof S["objects"]],
  "actions"
>;

export type ActionName<S extends AppSchema, Name> =
  IsUntyped<S> extends true ? string : keyof Actions<S, Name> & string;

/** `id` is null for a global action, `input` is what a caller gives, and `params` what the handler gets. */
export type ActionTypes<S extends AppSchema, Name, Action> =
  IsUntyped<S> extends true
    ? { id: string | null; input: object; params: Values }
    : Actions<S, Name>[Action & keyof Actions<S, Name>] & {
        id: unknown;
        input: unknown;
        params: unknown;
      };

export type DefinedEvent<S extends AppSchema> = keyof Listed<S, "events"> & string;

export type EventName<S extends AppSchema> = DefinedEvent<S> | (string & {});

type RecordEvent<S extends AppSchema, Name> = RecordOf<S, Name> & {
  _previous?: Partial<RecordOf<S, Name>>;
};

/** An event that no file defines may carry any values. */
export type PayloadOf<S extends AppSchema, Event> = Event extends keyof Listed<S, "events">
  ? Listed<S, "events">[Event]
  : Event extends `${infer Name extends ObjectName<S>}.${"created" | "updated" | "deleted"}`
    ? RecordEvent<S, Name>
    : Values;

declare global {
  /** The types that `plinth types` writes into an app add its `Schema` here, for the app's logic files. */
  interface PlinthApp {}
}

/** Each app has a key of its own there. In a program that holds several, their logic files know the objects of all. */
type AllApps = { [App in keyof PlinthApp]: (schema: PlinthApp[App]) => void }[keyof PlinthApp];

export type AppsOwnSchema = [keyof PlinthApp] extends [never]
  ? Untyped
  : [AllApps] extends [(schema: infer S extends AppSchema) => void]
    ? S
    : Untyped;
