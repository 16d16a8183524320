import type { Session } from "@plinth/core";
import { ConflictError, msg, type Row } from "@plinth/types";
import { changeFacts, hasProvedAddress } from "../data/facts.ts";
import { dropIdentity, identitiesOf, PASSKEYS, passkeysOf } from "../data/identities.ts";
import { voidKeysOf } from "../data/keys.ts";
import { dropSecrets } from "../data/secrets.ts";
import { deleteRows, is } from "../data/tables.ts";
import { changeUser, holdsEverything, noteEvent } from "../data/users.ts";
import type { Services } from "../services.ts";
import { notActive } from "./sign-in.ts";

/* Anyone can sign up with any address. These say when an account passes to the one who turns out to own it. */

/** Removes the ways in that someone who never proved the address may have left on its account. */
export async function dropStrangersWays(
  services: Services,
  session: Session,
  user: Row,
): Promise<void> {
  for (const identity of await identitiesOf(session, user.id))
    if (identity.email !== user.email) await dropIdentity(services, session, identity);
  await deleteRows(session, PASSKEYS, is("user", user.id));
}

export function noteProvedAddress(services: Services, session: Session, user: Row): Promise<void> {
  return changeFacts(services, session, user.id, { proved_email: String(user.email) });
}

/** Gives a pending account to the one who has now proved its address, with nothing left to whoever made it. */
export async function claim(services: Services, session: Session, user: Row): Promise<Row> {
  await voidKeysOf(services, session, user.id);
  await dropStrangersWays(services, session, user);
  await dropSecrets(services, session, user.id, ["verification"]);
  const claimed = await changeUser(session, user.id, { status: "active" });
  await noteEvent(session, "verified", user);
  return claimed;
}

/** 409: an account has this address, and is not opened by the address alone. */
export class NotJoinableError extends ConflictError {
  constructor() {
    super({
      message: msg`An account with this email address exists, and cannot be opened this way. Sign in to it as before, and link this way from there.`,
      details: { reason: "ACCOUNT_EXISTS" },
    });
  }
}

/** The account that has an address, for someone who has shown that the address is theirs. It is locked. */
export async function joinByAddress(services: Services, session: Session, user: Row): Promise<Row> {
  if (holdsEverything(session, user)) throw new NotJoinableError();
  if (user.status === "deactivated") throw notActive();
  if (user.status === "pending")
    return claim(services, session, await changeUser(session, user.id, { password_hash: null }));
  if (await hasProvedAddress(session, user)) return user;
  throw new NotJoinableError();
}

/** Refuses to go on if the user has just lost their last way in. */
export async function requireWayIn(session: Session, user: Row): Promise<void> {
  const { providers, issuers, hasPasskeys, hasEmailCode } = session.engine.model.config.auth;
  const sources = [...providers.keys(), ...issuers.map(({ issuer }) => issuer)];
  const hasOne =
    user.password_hash !== null ||
    (await identitiesOf(session, user.id)).some(({ provider }) =>
      sources.includes(String(provider)),
    ) ||
    (hasPasskeys && (await passkeysOf(session, user.id)).length > 0) ||
    (hasEmailCode && !holdsEverything(session, user) && (await hasProvedAddress(session, user)));
  if (!hasOne)
    throw new ConflictError(
      msg`This is your last way to sign in. Set a password, or add another way, before you remove it.`,
    );
}
