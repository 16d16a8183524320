import { hashPasswords, refuseIfAny, type Session } from "@plinth/core";
import type { Field } from "@plinth/schema";
import { type Body, parseEmail, readBody, readFields } from "./body.ts";
import { passwordProblems } from "./password.ts";

/** A new account's details, checked and with the password hashed. */
export interface Newcomer {
  readonly email: string;
  readonly password: string;
  /** What to store. */
  readonly data: Body;
}

export function isSelfEditable({ engine }: Session, field: Field): boolean {
  const audiences = engine.model.builtIns.users.permissions.editableBy.get(field);
  return audiences?.every(({ roles }) => roles.includes("self")) ?? false;
}

/** Reads `email`, `password` and any fields that `mayEdit` accepts, and reports all their problems at once. */
export async function readNewcomer(
  session: Session,
  body: Body,
  mayEdit: (field: Field) => boolean,
  { needsPassword = true }: { needsPassword?: boolean } = {},
): Promise<Newcomer> {
  const { users } = session.engine.model.builtIns;
  const { email: given, password, ...profile } = body;
  const email = parseEmail(session, given);
  refuseIfAny([
    ...(typeof email === "string" ? [] : [email]),
    ...(needsPassword || password !== undefined
      ? passwordProblems(session, "password", password)
      : []),
    ...readFields(session, users, profile, mayEdit),
  ]);
  const data = readBody(
    await hashPasswords(session, users, { ...profile, email, password_hash: password }),
  );
  return { email: String(email), password: String(password), data };
}
