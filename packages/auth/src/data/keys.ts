import { readRow, recordAuthEvent, type Session, writes } from "@plinth/core";
import {
  allOf,
  ForbiddenError,
  InvalidRequestError,
  msg,
  type Row,
  render,
  textsIn,
  type Values,
} from "@plinth/types";
import type { Services } from "../services.ts";
import { dropSecrets, keepSecret, makeSecret } from "./secrets.ts";
import { nameProject } from "./sign-in-names.ts";
import { hasExpired, is, readRows } from "./tables.ts";
import { projectOf, readUser } from "./users.ts";

/* Developer keys, and projects with their API keys. */

const MOST_ACTIVE_KEYS = 10;

async function activeKeysOf(session: Session, owner: string): Promise<Row[]> {
  return readRows(
    session,
    session.engine.model.builtIns.developer_keys.table,
    allOf([is("owner", owner), is("status", "active")]),
  );
}

export async function issueKey(
  session: Session,
  owner: string,
  data: Record<string, unknown>,
): Promise<Row> {
  // The owner's lock makes concurrent requests count one after the other.
  await readUser(session, owner, "update");
  if (
    (await activeKeysOf(session, owner)).filter((key) => !hasExpired(key)).length >=
    MOST_ACTIVE_KEYS
  ) {
    throw new InvalidRequestError(
      msg`Maximum number of developer keys (${MOST_ACTIVE_KEYS}) reached. Please revoke an existing key before creating a new one.`,
    );
  }
  const secret = makeSecret("developer_key");
  const key = await writes.create(session.trusted(), session.engine.model.builtIns.developer_keys, {
    ...data,
    owner,
    key_prefix: secret.prefix,
  });
  await keepSecret(session, secret, key.id, textsIn(key.expires_at)[0]);
  await recordAuthEvent(session, "key_created", {
    key_id: key.id,
    key_prefix: secret.prefix,
    user_id: owner,
  });
  return { id: key.id, key: secret.text };
}

export async function revokeKey(
  services: Services,
  session: Session,
  { id, owner = null, key_prefix = null }: Row,
): Promise<void> {
  await writes.update(session.trusted(), session.engine.model.builtIns.developer_keys, id, {
    status: "revoked",
  });
  await dropSecrets(services, session, id, ["developer_key"]);
  await recordAuthEvent(session, "key_revoked", { key_id: id, key_prefix, user_id: owner });
}

export async function openProject(
  session: Session,
  owner: string,
  data: Record<string, unknown>,
): Promise<{ id: string; api_key: string }> {
  const secret = makeSecret("api_key");
  const project = await writes.create(session.trusted(), session.engine.model.builtIns.projects, {
    ...data,
    owner,
    key_prefix: secret.prefix,
  });
  const { id } = project;
  await nameProject(session, project);
  await keepSecret(session, secret, id);
  await recordAuthEvent(session.as({ project: id }), "project_created", {
    user_id: owner,
    key_prefix: secret.prefix,
  });
  return { id, api_key: secret.text };
}

export async function replaceApiKey(
  services: Services,
  session: Session,
  project: string,
): Promise<string> {
  const secret = makeSecret("api_key");
  // The update comes first, since its lock keeps two rotations from each leaving a key.
  await writes.update(session.trusted(), session.engine.model.builtIns.projects, project, {
    key_prefix: secret.prefix,
  });
  await dropSecrets(services, session, project, ["api_key"]);
  await keepSecret(session, secret, project);
  await recordAuthEvent(session.as({ project }), "project_key_rotated", {
    key_prefix: secret.prefix,
  });
  return secret.text;
}

/** A new developer's first project and keys. */
export async function provision(session: Session, user: Row): Promise<Values> {
  const { translate } = session;
  const project = await openProject(session, user.id, {
    name: render(msg`First project`, translate),
  });
  const { key = null } = await issueKey(session, user.id, {
    name: render(msg`First key`, translate),
  });
  return { project_id: project.id, developer_key: key, api_key: project.api_key };
}

/** Whoever signed up with an address was shown keys, and may not be the one who turns out to own it. */
export async function voidKeysOf(
  services: Services,
  session: Session,
  owner: string,
): Promise<void> {
  for (const key of await activeKeysOf(session, owner)) await revokeKey(services, session, key);
  for (const { id } of await readRows(
    session,
    session.engine.model.builtIns.projects.table,
    is("owner", owner),
  ))
    await replaceApiKey(services, session, id);
}

export function requireOpen(project: Row | undefined): void {
  if (project?.status !== "active") throw new ForbiddenError(msg`This project is suspended.`);
}

/** Refuses a user or an invitation whose project is suspended. */
export async function requireOpenProject(session: Session, member: Row): Promise<void> {
  const project = projectOf(member);
  if (project !== undefined)
    requireOpen(await readRow(session, session.engine.model.builtIns.projects, project));
}
