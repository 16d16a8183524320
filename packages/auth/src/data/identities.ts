import type { Session } from "@plinth/core";
import type { Row, Table } from "@plinth/types";
import type { Services } from "../services.ts";
import { hashOf } from "./secrets.ts";
import { fromNow, is, lastingTable, readRows, SECRETS, transactionOf } from "./tables.ts";

/** Who a user is at a provider or an issuer. */
export const IDENTITIES: Table = lastingTable(
  "identities",
  {
    user: "text",
    provider: "text",
    subject: "text",
    // Only an address that the provider has vouched for.
    email: "text",
    // Those that its claim has given, and so may take away.
    roles: "json",
    created_at: "datetime",
  },
  ["user"],
);

/** By a hash of the credential's id. */
export const PASSKEYS: Table = lastingTable(
  "passkeys",
  {
    user: "text",
    name: "text",
    credential: "json",
    site: "text",
    created_at: "datetime",
    last_used_at: "datetime",
  },
  ["user"],
);

/** Longer than any access token should last. */
const REMOVAL_KEPT_MS = 30 * 86_400_000;

/** The row in `SECRETS` whose `subject` says when this identity was last removed. */
export function removalOf(identity: string): string {
  return hashOf(`removed ${identity}`);
}

export function identitiesOf(session: Session, user: string): Promise<Row[]> {
  return readRows(session, IDENTITIES, is("user", user));
}

export function passkeysOf(session: Session, user: string): Promise<Row[]> {
  return readRows(session, PASSKEYS, is("user", user));
}

/** The removal is noted, or an issuer's token from before it would make a new account. */
export async function dropIdentity(
  { directory }: Pick<Services, "directory">,
  session: Session,
  { id }: Row,
): Promise<void> {
  const transaction = await transactionOf(session);
  await transaction.delete(IDENTITIES.name, id);
  await directory.forget(session, IDENTITIES, id);
  await transaction.delete(SECRETS.name, removalOf(id));
  await transaction.insert(SECRETS.name, {
    id: removalOf(id),
    kind: "removed_identity",
    subject: fromNow(0),
    expires_at: fromNow(REMOVAL_KEPT_MS),
  });
}
