import type { ActionModel, Rule, Validator } from "@plinth/schema";
import type { Contract } from "./contract.ts";
import type { Handler } from "./hook-table.ts";
import { HookTable } from "./hook-table.ts";

/** Permission strings. The caller needs one out of each list. */
export type Demand = readonly (readonly string[])[];

export interface ProcedureRoute {
  readonly method: string;
  /** Under `/api`. A segment that starts with `:` is a parameter. */
  readonly segments: readonly string[];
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
  readonly route: ProcedureRoute;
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
    events: new Map(),
    subscriptions: new Map(),
  };
}
