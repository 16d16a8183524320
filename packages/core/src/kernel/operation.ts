import type { ActionModel, ObjectModel } from "@plinth/schema";
import type { Json, JsonSchema, ReadyJson } from "@plinth/types";
import type { Procedure } from "./code/logic.ts";
import type { Session } from "./session.ts";
import type { UnitKind } from "./transaction/unit.ts";

/** Where an operation is served over HTTP. */
export interface Route {
  readonly method: "GET" | "POST" | "PATCH" | "DELETE";
  /** From the root, and with `:id` if it takes one. */
  readonly path: string;
  /** Where the operation's input is. With both, the body is its `data`. A `signed` one gets a `SignedInput`. A `navigation` gets a `Navigation`, and answers with a `Redirect`. */
  readonly input: "url" | "body" | "id" | "id and body" | "signed" | "navigation";
  /** 200 unless given. */
  readonly status?: number;
  /** Whether it is a way in, for those who are not signed in. */
  readonly isForVisitors?: boolean;
  /** Whether it is open to a user who must have a second factor, and has none yet. */
  readonly isForEnrolling?: boolean;
  /** What it does with a login's tokens, which a browser may keep in cookies. */
  readonly tokens?: "issues" | "renews" | "ends" | "loses";
  /** For a link in mail: the console's page to which a browser is sent, and which then makes the call. */
  readonly page?: string;
}

/** A request whose signature is to be checked, which takes its body exactly as it came. */
export interface SignedInput {
  readonly id: string;
  readonly body: string;
  header(name: string): string | undefined;
}

/** A browser's visit, on its way to or from another site. */
export interface Navigation {
  readonly id: string;
  readonly query: URLSearchParams;
  /** The server's URL as the browser knows it, with no slash at its end. */
  readonly base: string;
  /** What an earlier `Redirect` for this `id` has left in the browser. */
  readonly remembered: string | undefined;
}

/** Where the browser goes next. It keeps `remember` for a few minutes, and without it forgets what it had. */
export type Redirect = { location: string; remember?: string };

/** Something that a caller can ask for. A protocol only translates to and from these. */
export interface Operation {
  /** `<object>.<verb>`, or a name of its own such as `batch`. */
  readonly name: string;
  readonly description: string;
  readonly object?: ObjectModel;
  readonly kind: "read" | "write";
  readonly action?: ActionModel;
  readonly procedure?: Procedure;
  /** The kind of transaction that it needs; by default, that for one record. */
  readonly unit?: UnitKind | "none";
  /** Its answer holds a token, key or code, and so is never stored. */
  readonly returnsSecret?: boolean;
  /** Built on demand, since most requests never need them, and cut to the caller. */
  input(session: Session): JsonSchema;
  output(session: Session): JsonSchema;
  /** Throws if the caller has no right to it at all, so that a protocol need not read the input. */
  authorise(session: Session): void;
  /** Does the slow work that should not wait for a transaction, and returns the input to run with. */
  prepare?(session: Session, input: unknown): Promise<unknown>;
  /** For a `write` that need not be one, such as a batch: whether this prepared input only reads. */
  onlyReads?(prepared: unknown): boolean;
  /** Checks the caller's rights and the input by itself, whether or not `authorise` and `prepare` were called. */
  run(session: Session, input: unknown): Promise<Json>;
  /** A quicker `run` with the same checks and answer, for a protocol that only sends the answer on. */
  runAsJson?(session: Session, input: unknown): Promise<ReadyJson>;
}

/** One of Plinth's own, which is served at its route and by no other protocol. */
export interface RoutedOperation extends Operation {
  readonly route: Route;
}

/** Every operation that a model and its logic offer. A method that finds one throws unless the caller has some right to it. */
export interface Catalog {
  readonly batch: Operation;
  readonly listObjects: Operation;
  readonly describeObject: Operation;
  /** The commands and queries, by name. */
  readonly procedures: ReadonlyMap<string, Operation>;
  /** Those that a protocol may offer. */
  all(): Operation[];
  offeredTo(session: Session): Operation[];
  find(session: Session, object: string, verb: string): Operation;
  /** An `internal` action is for the app's own code. */
  findAction(session: Session, object: string, name: unknown): Operation;
  /** For `{op, object, args}`. The op `action` has the action's name among its arguments. */
  findStep(
    session: Session,
    object: unknown,
    op: unknown,
    args: unknown,
  ): { operation: Operation; args: unknown };
  /** A command or query by its name, or `<object>.<verb>`, or `<object>.<action>`. */
  findNamed(session: Session, name: string): Operation;
}
