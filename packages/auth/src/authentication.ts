import { createHmac } from "node:crypto";
import type { Authentication, BackgroundTasks } from "@plinth/core";
import type { Directory } from "./data/directory.ts";
import { Identifier } from "./identify/identifier.ts";
import { KeyUse } from "./identify/key-use.ts";
import { adminOperations } from "./operations/admin.ts";
import { keyOperations } from "./operations/developer-keys.ts";
import { invitationOperations } from "./operations/invitations.ts";
import { loginOperations } from "./operations/login.ts";
import { passwordOperations } from "./operations/password.ts";
import { profileOperations } from "./operations/profile.ts";
import { projectOperations } from "./operations/projects.ts";
import { redeemOperations } from "./operations/redeem.ts";
import { setupOperations } from "./operations/setup.ts";
import { signUpOperations } from "./operations/sign-up.ts";
import { siteOperations } from "./operations/site.ts";
import type { Services } from "./services.ts";
import { Throttle } from "./throttle.ts";
import { Tokens } from "./tokens.ts";

export interface AuthenticationOptions extends Pick<Services, "logger" | "ownUrl"> {
  readonly tasks: BackgroundTasks;
  readonly directory: Directory;
  /** The first signs. All of them verify. */
  readonly secretKeys: readonly [string, ...string[]];
  readonly operatorKey: string;
  readonly allowsDevHeaders: boolean;
}

export function createAuthentication(options: AuthenticationOptions): Authentication {
  const { directory, secretKeys, tasks, logger } = options;
  const services: Services = {
    directory,
    tokens: new Tokens(secretKeys),
    throttle: new Throttle(),
    logger,
    ownUrl: options.ownUrl,
    keyUse: new KeyUse(tasks, logger),
  };
  const identifier = new Identifier(services, options);
  return {
    identify: (engine, presented) => identifier.identify(engine, presented),
    identifyVisitor: (engine, presented) => identifier.identifyVisitor(engine, presented),
    digest: (text) => createHmac("sha256", secretKeys[0]).update(`digest ${text}`).digest("hex"),
    operations: [
      ...signUpOperations(services),
      ...loginOperations(services),
      ...profileOperations(),
      ...passwordOperations(services),
      ...keyOperations(services),
      ...projectOperations(services),
      ...invitationOperations(services),
      ...redeemOperations(services),
      ...adminOperations(services),
      ...setupOperations(services),
      ...siteOperations(),
    ],
  };
}
