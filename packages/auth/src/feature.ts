import { type Feature, inMainStore } from "@plinth/core";
import type { Directory } from "./data/directory.ts";
import { LOGINS, REFRESH_TOKENS, REVOCATIONS, SECRETS } from "./data/tables.ts";

/** What accounts add to the engine. Their operations need a server's keys, and so come from `createAuthentication`. */
export function accounts(directory: Directory): Feature {
  return {
    tables: inMainStore(SECRETS, LOGINS, REFRESH_TOKENS, REVOCATIONS),
    observer: directory,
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
