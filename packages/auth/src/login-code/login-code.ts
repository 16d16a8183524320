import { randomInt } from "node:crypto";
import {
  lockName,
  type RoutedOperation,
  recordAuthEvent,
  type Session,
  writing,
} from "@plinth/core";
import { msg, type Row, succeeds, UnauthorizedError } from "@plinth/types";
import { hashOf } from "../data/secrets.ts";
import { fromNow, hasExpired, readById, SECRETS, transactionOf } from "../data/tables.ts";
import { findAccount } from "../data/users.ts";
import { readEmail } from "../input/body.ts";
import { mailLoginCode } from "../mail/account-mail.ts";
import { NOTICE, notice, TEXT } from "../operations/answers.ts";
import { requireSetting } from "../operations/guards.ts";
import { readRecipient } from "../operations/mailed-tokens.ts";
import { admit, requireMaySignUpAsEndUser } from "../operations/sign-up.ts";
import type { Services } from "../services.ts";
import { noteFailure } from "../sign-in/failures.ts";
import { joinByAddress, noteProvedAddress } from "../sign-in/ownership.ts";
import type { Admission } from "../sign-in/password.ts";

/* Signing in, or up, with six digits that were mailed. An address has one code at a time. */

const LIFE_MS = 10 * 60_000;
const MOST_GUESSES = 5;

function requireCodes({ engine }: Session): void {
  requireSetting(engine.model.config.auth.hasEmailCode, "auth.email_code");
}

function wrongCode(): UnauthorizedError {
  return new UnauthorizedError(
    msg`The code is wrong, used or expired. Check it, or ask for a new one.`,
    "INVALID_TOKEN",
  );
}

/** The id of the address's row in `SECRETS`. Its `subject` is a keyed hash, since six digits are soon tried. */
function slotOf({ caller }: Session, email: string): string {
  return hashOf(`login code ${caller.project} ${email}`);
}

async function emptySlot(session: Session, slot: string): Promise<Row | undefined> {
  await lockName(session, session.engine.model.builtIns.users.datasource, [slot]);
  const row = await readById(session, SECRETS, slot);
  if (row) await (await transactionOf(session)).delete(SECRETS.name, slot);
  return row;
}

async function findOrAdmit(services: Services, session: Session, email: string): Promise<Row> {
  const holder = await findAccount(session, email, "update");
  if (holder) return joinByAddress(services, session, holder);
  requireMaySignUpAsEndUser(session);
  return (await admit(services, session, { email }, true)).row;
}

/** Counts a guess at the code, before any transaction. */
export async function checkLoginCode(
  services: Services,
  outside: Session,
  given: { email: string; code: string },
): Promise<Admission> {
  requireCodes(outside);
  const email = readEmail(outside, given.email);
  const slot = slotOf(outside, email);
  const digest = services.digest(`${slot} ${given.code.replace(/\s/g, "")}`);
  const holdsCode = (row: Row | undefined): boolean => row?.subject === digest && !hasExpired(row);

  const limit = { key: slot, most: MOST_GUESSES, refusal: wrongCode };
  const isRight = await services.throttle.guessCode(outside, limit, async () => {
    if (holdsCode(await readById(outside, SECRETS, slot))) return true;
    const user = (await findAccount(outside, email))?.id ?? null;
    await noteFailure(services, outside, { user_id: user, email, method: "email_code" });
    return undefined;
  });
  if (!isRight) throw wrongCode();

  return async (session) => {
    if (!holdsCode(await emptySlot(session, slot))) throw wrongCode();
    const user = await findOrAdmit(services, session, email);
    await noteProvedAddress(services, session, user);
    return user;
  };
}

async function sendCode(services: Services, session: Session, email: string): Promise<void> {
  const slot = slotOf(session, email);
  await emptySlot(session, slot);
  const user = await findAccount(session, email);
  const isWelcome = user
    ? user.status !== "deactivated"
    : succeeds(() => requireMaySignUpAsEndUser(session));
  if (!isWelcome) return;

  const code = String(randomInt(1_000_000)).padStart(6, "0");
  await (await transactionOf(session)).insert(SECRETS.name, {
    id: slot,
    kind: "login_code",
    subject: services.digest(`${slot} ${code}`),
    expires_at: fromNow(LIFE_MS),
  });
  await mailLoginCode(services, session, email, code);
  await recordAuthEvent(session, "login_code_sent", { user_id: user?.id ?? null });
}

export function loginCodeOperations(services: Services): RoutedOperation[] {
  const sendLoginCode = writing({
    name: "auth.sendLoginCode",
    description: "Mails a code to sign in with, and answers alike for any address",
    route: { method: "POST", path: "/api/v1/auth/login-code", input: "body", isForVisitors: true },
    input: { email: TEXT },
    required: ["email"],
    output: NOTICE,
    authorise: requireCodes,
    async prepare(session, input) {
      const email = await readRecipient(services, session, input);
      await services.throttle.forgetGuesses(session, slotOf(session, email));
      return email;
    },
    async run(session, email) {
      await sendCode(services, session, email);
      return notice(session, msg`If this address can sign in, a code is on its way.`);
    },
  });
  return [sendLoginCode];
}
