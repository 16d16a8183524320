import type { Session } from "@plinth/core";
import { msg, type Row, UnauthorizedError } from "@plinth/types";
import { readFacts } from "../data/facts.ts";
import { transactionOf } from "../data/tables.ts";
import { findOwner, findUser, readUser } from "../data/users.ts";
import { parseEmail } from "../input/body.ts";
import { isPasswordOf } from "../input/password.ts";
import type { Services } from "../services.ts";
import { noteFailure } from "./failures.ts";

/** The second half of a way in. It runs in the transaction, and gives the user, locked. */
export type Admission = (session: Session) => Promise<Row>;

export function wrongPassword(): UnauthorizedError {
  return new UnauthorizedError(msg`Incorrect email or password`, "INVALID_TOKEN");
}

/** Whom the address may mean: a user of the project, and its owner. */
async function candidatesFor(session: Session, email: string | undefined): Promise<Row[]> {
  if (email === undefined) return [];
  const found = [await findUser(session, email), await findOwner(session, email)];
  return found.filter((row) => row !== undefined);
}

async function haveSignedInHere(session: Session, users: readonly Row[]): Promise<boolean> {
  const address = session.caller.request?.address ?? "";
  for (const { id } of users)
    if ((await readFacts(session, id)).addresses?.includes(address)) return true;
  return false;
}

/** The user whose password this is. What is no address is not recorded, since it may be a password. */
async function findByPassword(
  services: Services,
  session: Session,
  given: string,
  password: string,
): Promise<Row | undefined> {
  const parsed = parseEmail(session, given);
  const email = typeof parsed === "string" ? parsed : undefined;
  async function attempt(): Promise<Row | undefined> {
    const [first, second] = await candidatesFor(session, email);
    if (await isPasswordOf(session, first, password)) return first;
    if (second && (await isPasswordOf(session, second, password))) return second;
    const facts = { user_id: first?.id ?? null, email: email ?? null, method: "password" };
    await noteFailure(services, session, facts);
    return undefined;
  }
  const isFamiliar = async (): Promise<boolean> =>
    haveSignedInHere(session, await candidatesFor(session, email));
  return services.throttle.guess(
    session,
    `${session.caller.project} ${email}`,
    attempt,
    isFamiliar,
  );
}

/** Checks a password, which is slow, before any transaction. */
export async function checkPassword(
  services: Services,
  outside: Session,
  { email, password }: { email: string; password: string },
): Promise<Admission> {
  const checked = await findByPassword(services, outside, email, password);
  if (!checked) throw wrongPassword();
  const { passwords, model } = outside.engine;
  const isStale = passwords.isStale(String(checked.password_hash));
  const rehashed = isStale && { password_hash: await passwords.hash(password) };

  return async (session) => {
    // The password may have been changed while bcrypt ran. Another login's rehash leaves the version alone.
    const user = await readUser(session, checked.id, "update");
    if (
      !user ||
      (user._version !== checked._version && user.password_hash !== checked.password_hash)
    )
      throw wrongPassword();
    if (!rehashed) return user;
    await (await transactionOf(session)).update(model.builtIns.users.table.name, user.id, rehashed);
    return { ...user, ...rehashed };
  };
}
