import { InvalidRecordError, readParameters, type Session } from "@plinth/core";
import { ForbiddenError, type JsonSchema, msg, type Row } from "@plinth/types";
import { readUser } from "../data/users.ts";
import { problem, readTexts } from "../input/body.ts";
import { isPasswordOf } from "../input/password.ts";
import { TEXT } from "../operations/answers.ts";
import { requireAccountHolder, requireUser } from "../operations/guards.ts";
import type { Services } from "../services.ts";
import { invalidToken } from "../tokens.ts";

/* What could take an account over or end it needs more than a token, which may have been stolen. */

const RECENT_MS = 5 * 60_000;

/** The caller's record, as it was when they confirmed who they are. */
export interface Confirmed {
  readonly user: Row;
  /** The key under which the body had the password. */
  readonly key: string;
}

function wrongCurrent(key: string): InvalidRecordError {
  return new InvalidRecordError([
    problem(key, "wrong_password", msg`The current password is wrong.`),
  ]);
}

function requireRecentSignIn({ caller: { credential } }: Session): void {
  if (credential?.kind === "dev_headers") return;
  if (credential && "signedInAt" in credential && Date.now() - credential.signedInAt <= RECENT_MS)
    return;
  throw new ForbiddenError({
    message: msg`This account has no password to confirm this with. Sign in again, and repeat it within five minutes.`,
    details: { reason: "RECENT_SIGN_IN_REQUIRED" },
  });
}

/** Checks the caller's password or, if they have none, that they have just signed in. It runs before the transaction. */
export async function confirmCaller(
  { throttle }: Services,
  session: Session,
  given: unknown,
  key = "password",
): Promise<Confirmed> {
  const user = await readUser(session, requireUser(session).id);
  if (!user) throw invalidToken();
  if (user.password_hash === null) {
    requireRecentSignIn(session);
    return { user, key };
  }
  const password = readTexts({ [key]: given }, [key])[key] ?? "";
  const attempt = async (): Promise<true | undefined> =>
    (await isPasswordOf(session, user, password)) || undefined;
  if (await throttle.guess(session, user.id, attempt, async () => false)) return { user, key };
  throw wrongCurrent(key);
}

/** Locks the caller's record. */
export async function lockCaller(session: Session): Promise<Row> {
  const user = await readUser(session, requireUser(session).id, "update");
  if (!user || user.status === "deactivated") throw invalidToken();
  return user;
}

/** The same, unless their password has changed since they confirmed it. */
export async function lockConfirmed(session: Session, confirmed: Confirmed): Promise<Row> {
  const user = await lockCaller(session);
  if (user.password_hash !== confirmed.user.password_hash) throw wrongCurrent(confirmed.key);
  return user;
}

/** The parts of an operation whose body is only the caller's password. */
export function byPassword(services: Services): {
  input: Record<string, JsonSchema>;
  authorise(session: Session): void;
  prepare(session: Session, input: unknown): Promise<Confirmed>;
} {
  return {
    input: { password: TEXT },
    authorise: requireAccountHolder,
    prepare: (session, input) =>
      confirmCaller(services, session, readParameters(input, ["password"], "body").password),
  };
}
