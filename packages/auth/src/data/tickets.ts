import { randomUUID } from "node:crypto";
import { lockName, type Session } from "@plinth/core";
import type { Row } from "@plinth/types";
import { hashOf } from "./secrets.ts";
import { readById, SECRETS, transactionOf } from "./tables.ts";

/*
 * A ticket carries a sign-in from one request to the next. It is encrypted and stored nowhere, so a sign-in that is
 * refused or given up leaves nothing behind. Only its use is stored, which makes it work once.
 */

const LIFE_SECONDS = {
  /** In a cookie, while the browser is with the provider. */
  provider_visit: 600,
  provider_code: 60,
  link_request: 60,
  link_code: 60,
  second_factor: 300,
  new_passkey: 300,
  passkey_login: 300,
} as const;

type Purpose = keyof typeof LIFE_SECONDS;

export type Ticket<Content> = Content & {
  readonly id: string;
  readonly purpose: Purpose;
  readonly endsAt: number;
};

export function sealTicket<Content extends object>(
  { engine }: Session,
  purpose: Purpose,
  content: Content,
): string {
  const endsAt = Date.now() + LIFE_SECONDS[purpose] * 1000;
  const ticket: Ticket<Content> = { ...content, id: randomUUID(), purpose, endsAt };
  return Buffer.from(engine.host.vault.encrypt(ticket), "base64").toString("base64url");
}

/** Gives nothing unless it is ours, for this purpose and still in time. `Content` is what was sealed for that purpose. */
export function openTicket<Content>(
  { engine }: Session,
  purpose: Purpose,
  text: string,
): Ticket<Content> | undefined {
  const ticket = engine.host.vault.tryDecrypt<Ticket<Content>>(text);
  return ticket?.purpose === purpose && Date.now() < ticket.endsAt ? ticket : undefined;
}

/** The answer holds until the transaction ends. */
export async function isSpent(session: Session, { id }: Ticket<unknown>): Promise<boolean> {
  await lockName(session, session.engine.model.builtIns.users.datasource, ["ticket", id]);
  return (await readById(session, SECRETS, id)) !== undefined;
}

/** Gives false if it has been used before. */
export async function spendTicket(session: Session, ticket: Ticket<unknown>): Promise<boolean> {
  const { id, endsAt } = ticket;
  if (await isSpent(session, ticket)) return false;
  // Kept for longer, in case the clock of the process that sweeps is ahead.
  const row = { id, kind: "spent", expires_at: new Date(endsAt + 600_000).toISOString() };
  await (await transactionOf(session)).insert(SECRETS.name, row);
  return true;
}

/** Changes with the user's password and address, so that a ticket which holds it ends with them. */
export function stampOf({ id, email, password_hash: hash }: Row): string {
  return hashOf(JSON.stringify([id, email, hash])).slice(0, 24);
}
