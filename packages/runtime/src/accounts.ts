import { createServices, type Directory, type ServiceOptions, type Services } from "@plinth/auth";
import type { Host } from "@plinth/core";
import { findSecretKeys, type Place } from "./secrets.ts";
import type { State } from "./state.ts";

/** The services for accounts, with a server's own keys, log and address where it has those. */
export function servicesFor(
  app: Place & { readonly directory: Directory },
  { tasks, logger }: Host,
  ofServer: Partial<ServiceOptions> = {},
): Services {
  return createServices({
    directory: app.directory,
    tasks,
    logger: ofServer.logger ?? logger,
    secretKeys: ofServer.secretKeys ?? (() => findSecretKeys(app)),
    ownUrl: ofServer.ownUrl ?? (() => `http://localhost:${app.environment.PORT || 3000}`),
  });
}

export function currentServices(state: State): Services {
  state.services ??= servicesFor(state, state.app.host);
  return state.services;
}
