import type { ActionModel, Rule, Validator } from "@plinth/schema";
import type { Contract } from "./contract.ts";
import type { Handler } from "./hook-table.ts";
import { HookTable } from "./hook-table.ts";

/** Permission strings. The caller needs one out of each list. */
export type Demand = readonly (readonly string[])[];

/** Where a piece of the app's code is served. */
export interface AppRoute {
  readonly method: string;
  /** From the server's root. A segment that starts with `:` is a parameter, and a last `*` is any rest. */
  readonly path: string;
}

/** One definition in a `*.route.ts`: a handler that takes a `Request`. */
export interface HttpRoute
  extends Pick<Procedure, "file" | "isPublic" | "demand" | "handler" | "isAtomic"> {
  readonly route: AppRoute;
  /** Whether Plinth reads `Authorization` and the cookies. */
  readonly readsCredentials: boolean;
}

/** A command or a query. */
export interface Procedure {
  /** `placeOrder`, for the file `place-order.command.ts`. */
  readonly name: string;
  readonly kind: "command" | "query";
  readonly file: string;
  readonly description: string;
  readonly input: Contract;
  readonly output: Contract | undefined;
  readonly isPublic: boolean;
  readonly demand: Demand;
  readonly policy: Handler | undefined;
  readonly handler: Handler;
  readonly isAtomic: boolean;
  readonly cache: CacheSettings | undefined;
}

/** One that the protocols offer, as all but the internal commands are. */
export interface RoutedProcedure extends Procedure {
  readonly route: AppRoute;
  /** What its route answers with. */
  readonly status: number;
}

export interface CacheSettings {
  readonly ttlMs: number;
  readonly key: Handler | undefined;
  readonly invalidateOn: readonly string[];
  readonly isShared: boolean;
}

export interface EventType {
  readonly name: string;
  readonly file: string;
  readonly description: string;
  readonly payload: Contract | undefined;
  readonly demand: Demand;
  readonly isBroadcast: boolean;
}

export interface Subscription {
  /** The file's name, without its suffixes. */
  readonly name: string;
  readonly on: readonly string[];
  readonly attempts: number;
  readonly backoffMs: number;
  readonly isAtomic: boolean;
  readonly handler: Handler;
  readonly reset: Handler | undefined;
}

/** An app's code, checked against its model. */
export interface Logic {
  /** The function behind each custom rule. */
  readonly validators: Map<Rule, Validator>;
  readonly hooks: HookTable;
  readonly actions: Map<ActionModel, Handler>;
  readonly procedures: Map<string, RoutedProcedure>;
  /** The commands that only the app's own code and automations can run. */
  readonly internalCommands: Map<string, Procedure>;
  readonly routes: HttpRoute[];
  readonly events: Map<string, EventType>;
  readonly subscriptions: Map<string, Subscription>;
}

export function noLogic(): Logic {
  return {
    validators: new Map(),
    hooks: new HookTable(),
    actions: new Map(),
    procedures: new Map(),
    internalCommands: new Map(),
    routes: [],
    events: new Map(),
    subscriptions: new Map(),
  };
}
