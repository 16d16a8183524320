import { randomUUID } from "node:crypto";
import type { Engine, Presented } from "@plinth/core";
import type { Issuer } from "@plinth/schema";
import { boundedTo, type Caller, SetupError } from "@plinth/types";
import { LRUCache } from "lru-cache";
import { FACTS } from "../data/facts.ts";
import { IDENTITIES, removalOf } from "../data/identities.ts";
import { requireOpen } from "../data/keys.ts";
import { resolveProject } from "../data/sign-in-names.ts";
import { readById, SECRETS } from "../data/tables.ts";
import { withClaimedRoles } from "../data/users.ts";
import { requireSignUpOpen } from "../operations/sign-up.ts";
import { accountFor, type Identity, identityId } from "../providers/identity.ts";
import { type Profile, profileFrom } from "../providers/profile.ts";
import type { Services } from "../services.ts";
import { secondFactorNeeded } from "../sign-in/sign-in.ts";
import { expiredToken, invalidToken } from "../tokens.ts";

/* Another service's access tokens, such as those of Auth0 or Keycloak, as bearer tokens. */

/** A token whose signature has been checked. */
export interface OutsideToken {
  readonly identity: Identity;
  readonly identityId: string;
  readonly project: string | undefined;
  /** These three are in milliseconds. */
  readonly issuedAt: number;
  readonly signedInAt: number;
  readonly expiresAt: number;
}

/** After this a token is checked again, in case its key has been withdrawn. */
const TRUSTED_MS = 5 * 60_000;
const MOST_VERIFIED = 10_000;
/** How each of Plinth's own tokens starts: `{"alg":"HS256",`. */
const OWN_HEADER = "eyJhbGciOiJIUzI1NiIs";

const verified = new WeakMap<readonly Issuer[], LRUCache<string, OutsideToken>>();

export function isOutsideToken({ model }: Engine, token: string): boolean {
  return model.config.auth.issuers.length > 0 && !token.startsWith(OWN_HEADER);
}

async function projectOfIssuer(
  { directory }: Services,
  engine: Engine,
  { issuer, project }: Issuer,
): Promise<string | undefined> {
  if (project === undefined) return undefined;
  const id = await resolveProject(directory, engine, project);
  if (id !== undefined && (await directory.get(engine, engine.model.builtIns.projects.table, id)))
    return id;
  throw new SetupError(
    `The \`project\` of the issuer ${issuer} does not exist. Give a project's id or sign-in name.`,
  );
}

/** Where the app verifies addresses, one that the issuer does not vouch for is left out, since no mail can be waited for. */
function identityFrom({ model }: Engine, { issuer }: Issuer, profile: Profile): Identity {
  const { providers, verifiesEmail } = model.config.auth;
  // A service that is both is one place at which to be known.
  const provider = [...providers.values()].find((each) => each.issuer === issuer)?.name ?? issuer;
  const email = profile.isVouched || !verifiesEmail ? profile.email : undefined;
  return { ...profile, email, provider, issuer };
}

async function verify(services: Services, engine: Engine, token: string): Promise<OutsideToken> {
  const { verifyToken } = await import("./verify.ts");
  const { issuer, claims } = await verifyToken(engine.model.config.auth.issuers, token);
  const profile = profileFrom(issuer, claims);
  if (!profile) throw invalidToken();
  const identity = identityFrom(engine, issuer, profile);
  const project = await projectOfIssuer(services, engine, issuer);
  const { iat = 0, exp = 0, auth_time: signedIn } = claims;
  return {
    identity,
    identityId: identityId(project, identity),
    project,
    issuedAt: iat * 1000,
    signedInAt: (typeof signedIn === "number" ? signedIn : iat) * 1000,
    expiresAt: exp * 1000,
  };
}

export async function readOutsideToken(
  services: Services,
  engine: Engine,
  token: string,
): Promise<OutsideToken> {
  const { issuers } = engine.model.config.auth;
  const known =
    verified.get(issuers) ?? new LRUCache({ ...boundedTo(MOST_VERIFIED), ttl: TRUSTED_MS });
  verified.set(issuers, known);
  const read = known.get(token) ?? (await verify(services, engine, token));
  if (Date.now() >= read.expiresAt) throw expiredToken();
  if (!known.has(token)) known.set(token, read);
  return read;
}

/** Finds or makes the account of a subject that is not linked yet. */
async function admitSubject(
  services: Services,
  engine: Engine,
  token: OutsideToken,
  address: string,
): Promise<string> {
  const { project, identity, issuedAt } = token;
  const request = { correlationId: randomUUID(), address, isDev: false };
  const outside = engine.session({ project, request }, "library");
  const removal = await readById(outside, SECRETS, removalOf(token.identityId));
  if (removal && issuedAt <= Date.parse(String(removal.subject))) throw invalidToken();
  if (project !== undefined)
    requireOpen(
      await services.directory.get(engine, engine.model.builtIns.projects.table, project),
    );
  await services.throttle.spendRequest(outside, "register");
  const signUp = { require: requireSignUpOpen };
  return (
    await outside.atomically("record", (session) => accountFor(services, session, identity, signUp))
  ).id;
}

export async function byOutsideToken(
  services: Services,
  engine: Engine,
  text: string,
  presented: Presented,
): Promise<Caller> {
  const { directory } = services;
  const token = await readOutsideToken(services, engine, text);
  const linked = await directory.get(engine, IDENTITIES, token.identityId);
  const id = linked
    ? String(linked.user)
    : await admitSubject(services, engine, token, presented.address());
  const row = await directory.get(engine, engine.model.builtIns.users.table, id);
  if (row?.status !== "active") throw invalidToken();
  if ((await directory.get(engine, FACTS, id))?.totp)
    throw secondFactorNeeded(
      engine.session({}, "library"),
      row,
      `provider:${token.identity.provider}`,
      token.identity.roles,
    );
  return {
    user: withClaimedRoles(row, token.identity.roles, token),
    credential: { kind: "outside_token", signedInAt: token.signedInAt },
  };
}
