import type { Config } from "@plinth/schema";
import type { Caller } from "@plinth/types";
import { Access } from "./access.ts";
import { GrantedRights, type Rights, runtimeRights, systemRights } from "./rights.ts";
import { standingsOf } from "./standing.ts";

/** Whose rights a session has: its caller's, those of the app's trusted code, or the runtime's own. */
export type Trust = "caller" | "system" | "runtime";

const NOBODY = {};
const MOST_PER_USER = 1_000;

/**
 * The cache of each caller's `Access`, for one model. Rights are kept for as long as the user object lives, so
 * whoever changes a user makes a new one.
 */
export class Accesses {
  readonly #config: Config;
  readonly #byUser = new WeakMap<object, Map<string, Access>>();

  constructor(config: Config) {
    this.#config = config;
  }

  for(caller: Caller, trust: Trust): Access {
    const { user = NOBODY, project, isOperator, credential } = caller;
    const scopes = credential?.kind === "developer_key" ? `key ${credential.scopes}` : "";
    const isOrdinary = !caller.isSystem && !isOperator && !scopes && project === undefined;
    const key = isOrdinary
      ? trust
      : `${trust} ${caller.isSystem} ${isOperator} ${scopes} ${project === undefined ? "" : `in ${project}`}`;
    const known = this.#byUser.get(user) ?? new Map<string, Access>();
    let access = known.get(key);
    if (!access) {
      if (known.size >= MOST_PER_USER) known.clear();
      access = new Access(this.#rightsOf(caller, trust));
      this.#byUser.set(user, known.set(key, access));
    }
    return access;
  }

  #rightsOf(caller: Caller, trust: Trust): Rights {
    const standings = standingsOf(caller, this.#config);
    if (trust === "runtime") return runtimeRights(standings);
    return trust === "system"
      ? systemRights(caller, standings, this.#config.tenancy)
      : new GrantedRights(caller, standings);
  }
}
