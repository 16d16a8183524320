import type { Session } from "@plinth/core";
import type { Row, Table } from "@plinth/types";
import type { Services } from "../services.ts";
import { lastingTable, readById, transactionOf } from "./tables.ts";

/** What Plinth knows of a user beside their record, where no field of an app's can clash with it. Its id is theirs. */
export const FACTS: Table = lastingTable(
  "account_facts",
  {
    proved_email: "text",
    new_email: "text",
    former_emails: "json",
    addresses: "json",
    totp: "text",
    new_totp: "text",
    totp_step: "integer",
  },
  [],
);

export type Facts = {
  /** The address that they last showed to be theirs, by something that was mailed to it. */
  proved_email?: string | null;
  /** The address that they want, and have not confirmed. */
  new_email?: string | null;
  /** The addresses that they have had, the latest first, so that an erasure finds those too. */
  former_emails?: string[] | null;
  /** The network addresses from which they last signed in. */
  addresses?: string[] | null;
  /** Their authenticator's secret, encrypted. */
  totp?: string | null;
  /** The same for one that they have not confirmed. */
  new_totp?: string | null;
  /** The time step of the last code that was accepted. */
  totp_step?: number | null;
};

const MOST_FORMER_EMAILS = 100;

export async function readFacts(session: Session, user: string): Promise<Facts> {
  return ((await readById(session, FACTS, user)) ?? {}) as Facts;
}

/** The transaction has locked the user's record. */
export async function changeFacts(
  { directory }: Pick<Services, "directory">,
  session: Session,
  user: string,
  changes: Facts,
): Promise<void> {
  const transaction = await transactionOf(session);
  if (!(await readById(session, FACTS, user)))
    return transaction.insert(FACTS.name, { id: user, ...changes });
  if (Object.keys(changes).length > 0) await transaction.update(FACTS.name, user, changes);
  // Of these, the check of a token reads only this one.
  if ("totp" in changes) await directory.forget(session, FACTS, user);
}

export async function hasProvedAddress(session: Session, user: Row): Promise<boolean> {
  return (await readFacts(session, user.id)).proved_email === user.email;
}

/** For a user's record as it was before a change of address. */
export async function noteFormerAddress(
  services: Services,
  session: Session,
  before: Row,
): Promise<void> {
  const known = (await readFacts(session, before.id)).former_emails ?? [];
  const emails = [...new Set([String(before.email), ...known])].slice(0, MOST_FORMER_EMAILS);
  await changeFacts(services, session, before.id, { former_emails: emails });
}
