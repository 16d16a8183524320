import {
  type AuthEvent,
  InvalidRecordError,
  readRow,
  recordAuthEvent,
  type Session,
  showRows,
  writes,
} from "@plinth/core";
import { EVERYTHING } from "@plinth/schema";
import {
  allOf,
  ConflictError,
  DuplicateError,
  type Lock,
  msg,
  type Row,
  textsIn,
  type User,
  type Values,
} from "@plinth/types";
import { is, readRows } from "./tables.ts";

const views = new WeakMap<Row, User>();
const claimedViews = new WeakMap<object, { row: Row; user: User }>();

export function projectOf(row: Row): string | undefined {
  return typeof row.project_id === "string" ? row.project_id : undefined;
}

export function rolesOf(row: Row): readonly string[] {
  return textsIn(row.roles);
}

/** Whether this kind of account has projects and keys. */
export function isDeveloper(user: User | Row | undefined): boolean {
  return user?.role === "developer" || user?.role === "platform_operator";
}

/** A stored user as a caller. One row always gives the same object, which rights are cached by. */
export function userOf(row: Row): User {
  let user = views.get(row);
  if (!user) {
    const facts = Object.entries(row).filter(
      ([name]) => name !== "password_hash" && !name.startsWith("_"),
    );
    const permissions = row.role === "platform_operator" ? [EVERYTHING] : [];
    user = { ...Object.fromEntries(facts), id: row.id, roles: rolesOf(row), permissions };
    views.set(row, user);
  }
  return user;
}

/** The same, with the roles that an issuer's claim adds. `holder` is the token or login that has them. */
export function withClaimedRoles(row: Row, claimed: readonly string[], holder: object): User {
  if (claimed.length === 0) return userOf(row);
  const known = claimedViews.get(holder);
  if (known?.row === row) return known.user;
  const user = { ...userOf(row), roles: [...new Set([...rolesOf(row), ...claimed])] };
  claimedViews.set(holder, { row, user });
  return user;
}

export function asUser(session: Session, row: Row): Session {
  return session.as({ user: userOf(row), project: projectOf(row) });
}

export function readUser(session: Session, id: string, lock?: Lock): Promise<Row | undefined> {
  return readRow(session, session.engine.model.builtIns.users, id, lock);
}

/** The account with this address in the caller's project, or among those that have none. */
export async function findUser(
  session: Session,
  email: string,
  lock?: Lock,
): Promise<Row | undefined> {
  const where = allOf([is("email", email), is("project_id", session.caller.project)]);
  return (await readRows(session, session.engine.model.builtIns.users.table, where, lock))[0];
}

/** The owner of the project that a visitor has named by itself, and not by its API key, if this is their address. */
export async function findOwner(
  session: Session,
  email: string,
  lock?: Lock,
): Promise<Row | undefined> {
  const { project, credential } = session.caller;
  if (project === undefined || credential !== undefined) return undefined;
  const owner = (await readRow(session, session.engine.model.builtIns.projects, project))?.owner;
  const row = await findUser(session.as({ project: undefined }), email, lock);
  return row?.id === owner ? row : undefined;
}

/** The account that a visitor means by an address. */
export async function findAccount(
  session: Session,
  email: string,
  lock?: Lock,
): Promise<Row | undefined> {
  return (await findUser(session, email, lock)) ?? findOwner(session, email, lock);
}

/** An operator's account, or one that has all of an operator's rights by a role. */
export function holdsEverything(session: Session, row: Row): boolean {
  return session.engine.session({ user: userOf(row) }, "library").holds(EVERYTHING);
}

/** The record as the session's caller may see it. */
export async function showUser(session: Session, row: Row): Promise<Row> {
  return (await showRows(session, session.engine.model.builtIns.users, [row]))[0] as Row;
}

/** 409: the project already has an account with this address. */
export class EmailTakenError extends ConflictError {
  constructor() {
    super({
      message: msg`An account with this email address exists. Sign in, or reset its password.`,
      details: { fields: ["email"] },
    });
  }
}

/** In a project an index keeps addresses apart, and outside one a rule does. */
function explainTaken(error: unknown): never {
  const isTaken =
    (error instanceof DuplicateError && error.columns.includes("email")) ||
    (error instanceof InvalidRecordError &&
      error.problems.some(({ rule }) => rule === "email_is_free"));
  throw isTaken ? new EmailTakenError() : error;
}

/** Creates a user in the caller's project, and gives the whole row. */
export async function storeUser(session: Session, data: Record<string, unknown>): Promise<Row> {
  const { users } = session.engine.model.builtIns;
  const { id } = await writes
    .create(session.trusted(), users, { ...data, project_id: session.caller.project ?? null })
    .catch(explainTaken);
  return (await readUser(session, id)) as Row;
}

export async function changeUser(
  session: Session,
  id: string,
  data: Record<string, unknown>,
): Promise<Row> {
  await writes
    .update(session.trusted(), session.engine.model.builtIns.users, id, data)
    .catch(explainTaken);
  return (await readUser(session, id)) as Row;
}

/** An event about an account. A visitor counts as that user, and the event is in the user's project. */
export function noteEvent(
  session: Session,
  event: AuthEvent,
  user: Row,
  facts: Values = {},
): Promise<void> {
  const { caller } = session;
  const actor = caller.isOperator || caller.isSystem ? undefined : (caller.user ?? userOf(user));
  return recordAuthEvent(session.as({ user: actor, project: projectOf(user) }), event, {
    user_id: user.id,
    ...facts,
  });
}
