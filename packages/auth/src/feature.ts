import { type Feature, inMainStore } from "@plinth/core";
import type { Directory } from "./data/directory.ts";
import { FACTS } from "./data/facts.ts";
import { IDENTITIES, PASSKEYS } from "./data/identities.ts";
import { nameAllProjects, SIGN_IN_NAMES } from "./data/sign-in-names.ts";
import { LOGINS, REFRESH_TOKENS, REVOCATIONS, SECRETS } from "./data/tables.ts";
import { accountTools } from "./for-code/tools.ts";
import type { Services } from "./services.ts";

/**
 * What accounts add to the engine. Their operations need a server's keys, and so come from `createAuthentication`.
 * `services` is what the app's code works with.
 */
export function accounts(directory: Directory, services: () => Services): Feature {
  return {
    tables: inMainStore(
      SECRETS,
      LOGINS,
      REFRESH_TOKENS,
      REVOCATIONS,
      FACTS,
      IDENTITIES,
      PASSKEYS,
      SIGN_IN_NAMES,
    ),
    observer: directory,
    toolsFor: (session) => ({ accounts: accountTools(services(), session) }),
    async migrated(engine) {
      if (engine.model.config.tenancy) await nameAllProjects(engine);
    },
    reloaded: () => directory.clear(),
    attach({ engine: { host } }) {
      host.cluster.follow(directory);
      return () => {
        host.cluster.unfollow(directory);
        directory.clear();
      };
    },
  };
}
