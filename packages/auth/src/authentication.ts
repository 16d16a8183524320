import type { Authentication } from "@plinth/core";
import { erasureOperations } from "./erasure/index.ts";
import { Identifier } from "./identify/identifier.ts";
import { loginCodeOperations } from "./login-code/login-code.ts";
import { mfaOperations } from "./mfa/index.ts";
import { addressOperations } from "./operations/addresses.ts";
import { adminOperations } from "./operations/admin.ts";
import { keyOperations } from "./operations/developer-keys.ts";
import { invitationOperations } from "./operations/invitations.ts";
import { loginOperations } from "./operations/login.ts";
import { loginListOperations } from "./operations/logins.ts";
import { passwordOperations } from "./operations/password.ts";
import { profileOperations } from "./operations/profile.ts";
import { projectOperations } from "./operations/projects.ts";
import { redeemOperations } from "./operations/redeem.ts";
import { setupOperations } from "./operations/setup.ts";
import { signUpOperations } from "./operations/sign-up.ts";
import { siteOperations } from "./operations/site.ts";
import { passkeyOperations } from "./passkeys/index.ts";
import { providerOperations } from "./providers/index.ts";
import { linkingOperations } from "./providers/linking.ts";
import type { Services } from "./services.ts";

export interface AuthenticationOptions {
  readonly operatorKey: string;
  readonly allowsDevHeaders: boolean;
}

/** All that a server needs of accounts: who calls, and the routes. */
export function createAuthentication(
  services: Services,
  options: AuthenticationOptions,
): Authentication {
  const identifier = new Identifier(services, options);
  return {
    identify: (engine, presented) => identifier.identify(engine, presented),
    identifyEnrolling: (engine, presented) => identifier.identifyEnrolling(engine, presented),
    identifyVisitor: (engine, presented) => identifier.identifyVisitor(engine, presented),
    digest: services.digest,
    operations: [
      ...signUpOperations(services),
      ...addressOperations(services),
      ...loginOperations(services),
      ...loginListOperations(services),
      ...loginCodeOperations(services),
      ...providerOperations(services, identifier),
      ...linkingOperations(services),
      ...passkeyOperations(services),
      ...mfaOperations(services),
      ...profileOperations(),
      ...passwordOperations(services),
      ...keyOperations(services),
      ...projectOperations(services),
      ...invitationOperations(services),
      ...redeemOperations(services),
      ...adminOperations(services),
      ...erasureOperations(services),
      ...setupOperations(services),
      ...siteOperations(),
    ],
  };
}
