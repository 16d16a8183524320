import type { Session } from "@plinth/core";
import {
  ForbiddenError,
  InvalidRequestError,
  msg,
  type Row,
  type TokenPair,
  UnauthorizedError,
} from "@plinth/types";
import { changeFacts, readFacts } from "../data/facts.ts";
import { requireOpenProject } from "../data/keys.ts";
import { startLogin } from "../data/logins.ts";
import { fromNow, transactionOf } from "../data/tables.ts";
import { sealTicket, stampOf } from "../data/tickets.ts";
import { findOwner, noteEvent, projectOf } from "../data/users.ts";
import type { Services } from "../services.ts";

/* Every way in ends here, so each meets the same checks: the account's status, its project and its second factor. */

/** How someone has shown who they are: `password`, `email_code`, `passkey`, `app`, or `provider:<name>`. */
export type Method = string;

/** Someone who has shown that, and has yet to get their tokens. */
export interface Recognised {
  readonly user: string;
  readonly stamp: string;
  readonly method: Method;
  /** The roles that an outside token has brought, and that its login keeps. */
  readonly roles?: readonly string[];
}

const MOST_ADDRESSES = 10;

export function recognised(user: Row, method: Method): Recognised {
  return { user: user.id, stamp: stampOf(user), method };
}

export function secondFactorNeeded(
  session: Session,
  user: Row,
  method: Method,
  roles?: readonly string[],
): UnauthorizedError {
  return new UnauthorizedError(
    msg`This account has a second factor. Send its code with the \`mfa_token\` to /api/v1/auth/login/mfa.`,
    "MFA_REQUIRED",
    { mfa_token: sealTicket(session, "second_factor", { ...recognised(user, method), roles }) },
  );
}

export function notActive(): InvalidRequestError {
  return new InvalidRequestError(msg`Account not activated`);
}

/** A visitor who names a project gets only its users, and its owner. */
export async function requireMayEnter(session: Session, user: Row): Promise<void> {
  if (user.status !== "active") throw notActive();
  const { project = projectOf(user) } = session.caller;
  if (project !== projectOf(user) && (await findOwner(session, String(user.email)))?.id !== user.id)
    throw new ForbiddenError(
      msg`This account is not in that project. Check X-Project-ID and X-API-Key.`,
    );
  await requireOpenProject(session, user);
}

/** Lets this network address past the limit on guesses at the account as a whole. */
export async function rememberAddress(
  services: Services,
  session: Session,
  user: Row,
): Promise<void> {
  const address = session.caller.request?.address ?? "";
  const known = (await readFacts(session, user.id)).addresses ?? [];
  if (known[0] === address) return;
  const addresses = [...new Set([address, ...known])].slice(0, MOST_ADDRESSES);
  await changeFacts(services, session, user.id, { addresses });
}

/** For a user who has passed their second factor, or has none. The transaction has locked them. */
export async function finishSignIn(
  services: Services,
  session: Session,
  user: Row,
  method: Method,
  roles?: readonly string[],
): Promise<TokenPair> {
  await requireMayEnter(session, user);
  // Past the pipeline: a login is no edit of the record, and no rule of the app may refuse it.
  const { table } = session.engine.model.builtIns.users;
  await (await transactionOf(session)).update(table.name, user.id, { last_login_at: fromNow(0) });
  await rememberAddress(services, session, user);
  const address = session.caller.request?.address ?? null;
  await noteEvent(session, "logged_in", user, { address, method });
  return startLogin(services, session, user, method, roles);
}

/**
 * Starts a login for a user whom the transaction has locked. If they have a second factor it gives the error that
 * asks for that, so that what they have used up on the way here stays used.
 */
export async function signIn(
  services: Services,
  session: Session,
  user: Row,
  method: Method,
): Promise<TokenPair | UnauthorizedError> {
  if (!(await readFacts(session, user.id)).totp)
    return finishSignIn(services, session, user, method);
  await requireMayEnter(session, user);
  return secondFactorNeeded(session, user, method);
}
