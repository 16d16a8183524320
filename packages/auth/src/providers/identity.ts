import { lockName, type Session } from "@plinth/core";
import { type Field, Refusal } from "@plinth/schema";
import { ConflictError, msg, type Row, textsIn } from "@plinth/types";
import { changeFacts } from "../data/facts.ts";
import { IDENTITIES } from "../data/identities.ts";
import { hashOf } from "../data/secrets.ts";
import { fromNow, readById, transactionOf } from "../data/tables.ts";
import { findOwner, findUser, noteEvent, readUser, rolesOf } from "../data/users.ts";
import { parseEmail } from "../input/body.ts";
import { addRoles, countUse, findUsable } from "../operations/redeem.ts";
import { admit } from "../operations/sign-up.ts";
import { administer } from "../operations/user-changes.ts";
import type { Services } from "../services.ts";
import { joinByAddress, NotJoinableError } from "../sign-in/ownership.ts";
import type { Profile } from "./profile.ts";

/* From who someone is elsewhere to their account here. */

/** A profile, and who has said so. */
export interface Identity extends Profile {
  /** A provider's name, or an issuer's URL. */
  readonly provider: string;
  readonly issuer: string;
}

/** How someone with no account may get one. */
export interface SignUp {
  readonly invitation?: string;
  /** Throws if they may not without an invitation. */
  require(session: Session): void;
}

/** The issuer is part of it, so that pointing a provider's name at another one opens no account. */
export function identityId(
  project: string | undefined,
  { provider, issuer, subject }: Identity,
): string {
  return hashOf(JSON.stringify([project ?? null, provider, issuer, subject]));
}

function addressIn(session: Session, { email }: Profile): string | undefined {
  const parsed = parseEmail(session, email);
  return typeof parsed === "string" ? parsed : undefined;
}

async function lockIdentity(session: Session, id: string): Promise<Row | undefined> {
  await lockName(session, session.engine.model.builtIns.users.datasource, ["identity", id]);
  return readById(session, IDENTITIES, id);
}

async function storeIdentity(
  services: Services,
  session: Session,
  id: string,
  user: Row,
  identity: Identity,
): Promise<void> {
  const { provider, subject, isVouched } = identity;
  const email = (isVouched && addressIn(session, identity)) || null;
  const row = { id, user: user.id, provider, subject, email, roles: [], created_at: fromNow(0) };
  await (await transactionOf(session)).insert(IDENTITIES.name, row);
  // A token's check reads this row, and only one that exists is cached.
  await changeFacts(services, session, user.id, {});
  await noteEvent(session, "identity_linked", user, { provider });
}

/** Links an identity to a user of the session's project, whom the transaction has locked. Gives its id. */
export async function linkIdentity(
  services: Services,
  session: Session,
  user: Row,
  identity: Identity,
): Promise<string> {
  const id = identityId(session.caller.project, identity);
  const linked = await lockIdentity(session, id);
  if (!linked) await storeIdentity(services, session, id, user, identity);
  else if (linked.user !== user.id)
    throw new ConflictError(msg`This identity signs in to another account. Unlink it there first.`);
  return id;
}

/** Gives the roles that the claim now says, and takes away those that it had given and no longer says. */
export async function followClaim(
  services: Services,
  session: Session,
  user: Row,
  { id, roles: claimed }: { id: string; roles: readonly string[] },
): Promise<Row> {
  const given = textsIn((await readById(session, IDENTITIES, id))?.roles);
  if (given.length + claimed.length === 0) return user;
  const others = rolesOf(user).filter((role) => !given.includes(role));
  const added = claimed.filter((role) => !others.includes(role));
  await (await transactionOf(session)).update(IDENTITIES.name, id, { roles: added });
  const kept = rolesOf(user).filter((role) => others.includes(role) || added.includes(role));
  return administer(services, session, user, { roles: [...new Set([...kept, ...added])] });
}

async function admitStranger(
  services: Services,
  session: Session,
  identity: Identity,
  signUp: SignUp,
): Promise<Row> {
  const address = addressIn(session, identity);
  const email =
    address ?? `${identityId(session.caller.project, identity).slice(0, 16)}@no-address.invalid`;
  const invitation =
    signUp.invitation === undefined
      ? undefined
      : await findUsable(session, signUp.invitation, email);
  if (!invitation) signUp.require(session);

  const nameField = session.engine.model.builtIns.users.fields.get("full_name") as Field;
  const hasName =
    identity.name !== undefined && !(nameField.parse(identity.name) instanceof Refusal);
  const data = {
    email,
    ...(hasName && { full_name: identity.name }),
    ...(invitation && { roles: invitation.roles }),
  };
  const isVerified = identity.isVouched || address === undefined || Boolean(invitation?.email);
  const { row } = await admit(services, session, data, isVerified);
  if (invitation) await countUse(session, invitation, row);
  return row;
}

async function findHolder(
  services: Services,
  session: Session,
  identity: Identity,
): Promise<Row | undefined> {
  const email = addressIn(session, identity);
  const holder = email === undefined ? undefined : await findUser(session, email, "update");
  if (holder && !identity.isVouched) throw new NotJoinableError();
  return holder && joinByAddress(services, session, holder);
}

/** The owner of the project that a visitor has named, locked, if the identity is theirs and no user's of that project. */
export async function ownerFor(session: Session, identity: Identity): Promise<Row | undefined> {
  const { project } = session.caller;
  if (project === undefined || (await lockIdentity(session, identityId(project, identity))))
    return undefined;
  const linked = await lockIdentity(session, identityId(undefined, identity));
  const user = linked && (await readUser(session, String(linked.user)));
  return user && findOwner(session, String(user.email), "update");
}

/** The identity's account in the session's project, locked: the one that it is linked to, one with its address, or a new one. */
export async function accountFor(
  services: Services,
  session: Session,
  identity: Identity,
  signUp: SignUp,
): Promise<Row> {
  const id = identityId(session.caller.project, identity);
  const linked = await lockIdentity(session, id);
  const known = linked
    ? await readUser(session, String(linked.user), "update")
    : await findHolder(services, session, identity);
  const user = known ?? (await admitStranger(services, session, identity, signUp));
  if (!linked) await storeIdentity(services, session, id, user, identity);
  if (!known || signUp.invitation === undefined) return user;

  await addRoles(session, await findUsable(session, signUp.invitation, String(user.email)), user);
  return (await readUser(session, user.id)) as Row;
}
