import { createHash, randomBytes } from "node:crypto";
import type { Session } from "@plinth/core";
import { allOf, idIs, type Row } from "@plinth/types";
import type { Services } from "../services.ts";
import { hasExpired, is, readRows, SECRETS, transactionOf } from "./tables.ts";

const PREFIXES = {
  developer_key: "dk_",
  api_key: "ak_",
  invitation: "inv_",
  verification: "vt_",
  reset: "rt_",
  setup: "st_",
  new_email: "et_",
} as const;

export type SecretKind = keyof typeof PREFIXES | "recovery_code";

export interface Secret {
  readonly kind: SecretKind;
  /** Shown once, and never stored. */
  readonly text: string;
  /** Enough to tell it from others. */
  readonly prefix: string;
}

export function makeSecret(kind: keyof typeof PREFIXES): Secret {
  const text = PREFIXES[kind] + randomBytes(32).toString("base64url");
  return { kind, text, prefix: `${text.slice(0, 8)}...` };
}

/** Secrets are only ever compared by this hash, so the time that a search takes says nothing about them. */
export function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

export async function keepSecret(
  session: Session,
  { kind, text }: Pick<Secret, "kind" | "text">,
  subject: string,
  expiresAt: string | null = null,
): Promise<void> {
  await (await transactionOf(session)).insert(SECRETS.name, {
    id: hashOf(text),
    kind,
    subject,
    expires_at: expiresAt,
  });
}

export function subjectIn(row: Row | undefined, kind: SecretKind): string | undefined {
  return row?.kind === kind && !hasExpired(row) ? String(row.subject) : undefined;
}

/** The id of what the secret stands for, if it is of this kind and still good. */
export async function findSubject(
  session: Session,
  kind: SecretKind,
  text: string,
): Promise<string | undefined> {
  return subjectIn((await readRows(session, SECRETS, idIs(hashOf(text))))[0], kind);
}

export async function dropSecrets(
  { directory }: Pick<Services, "directory">,
  session: Session,
  subject: string,
  kinds: readonly SecretKind[],
): Promise<void> {
  const transaction = await transactionOf(session);
  const where = allOf([is("subject", subject), { op: "in", column: "kind", value: kinds }]);
  for (const { id } of await readRows(session, SECRETS, where)) {
    await transaction.delete(SECRETS.name, id);
    await directory.forget(session, SECRETS, id);
  }
}
