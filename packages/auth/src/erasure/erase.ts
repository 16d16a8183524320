import { eraseUser, lockName, recordAuthEvent, type Session, writes } from "@plinth/core";
import { allOf, anyOf, ConflictError, idIs, msg, not, type Row } from "@plinth/types";
import { FACTS, readFacts } from "../data/facts.ts";
import { dropIdentity, identitiesOf, PASSKEYS } from "../data/identities.ts";
import { endLoginsOf } from "../data/logins.ts";
import { dropSecrets } from "../data/secrets.ts";
import { deleteRows, is, readRows, SECRETS } from "../data/tables.ts";
import { findUser, projectOf } from "../data/users.ts";
import { revoke, revokeInvitationsBy } from "../operations/invitations.ts";
import type { Services } from "../services.ts";

async function requireDispensable(session: Session, user: Row): Promise<void> {
  const { users, projects } = session.engine.model.builtIns;
  if (user.role === "platform_operator") {
    // Or two operators could each erase the other.
    await lockName(session, users.datasource, ["operators"]);
    const others = allOf([
      is("role", "platform_operator"),
      is("status", "active"),
      not(idIs(user.id)),
    ]);
    if ((await readRows(session, users.table, others)).length === 0)
      throw new ConflictError(
        msg`This is the last operator. Make another first, with \`plinth user create --role platform_operator\`.`,
      );
  }
  const owned = await readRows(session, projects.table, is("owner", user.id));
  if (owned.length > 0)
    throw new ConflictError({
      message: msg`This user owns a project. The operator must first give it to another developer, with POST /api/v1/projects/<id>/transfer.`,
      details: { projects: owned.map(({ id }) => id) },
    });
}

async function deleteKeys(services: Services, session: Session, user: Row): Promise<void> {
  const keys = session.engine.model.builtIns.developer_keys;
  for (const { id } of await readRows(session, keys.table, is("owner", user.id))) {
    await dropSecrets(services, session, id, ["developer_key"]);
    await writes.remove(session.trusted(), keys, id, {});
  }
}

/** The user's address and their earlier ones, but for any that another account has now. */
async function addressesOf(atHome: Session, user: Row): Promise<string[]> {
  const emails = [String(user.email)];
  for (const email of (await readFacts(atHome, user.id)).former_emails ?? [])
    if (!(await findUser(atHome, email))) emails.push(email);
  return emails;
}

/** Ends those that they made, and takes the address off those that were for them. Without one, an open invitation would be for anybody. */
async function clearInvitations(session: Session, user: Row, emails: string[]): Promise<void> {
  const { invitations } = session.engine.model.builtIns;
  await revokeInvitationsBy(session, user.id, () => true);
  const toThem = allOf([
    { op: "in", column: "email", value: emails },
    is("project_id", projectOf(user)),
  ]);
  const usedByThem = allOf([
    not(is("email", undefined)),
    { op: "in", column: "used_by", value: [user.id] },
  ]);
  for (const invitation of await readRows(
    session,
    invitations.table,
    anyOf([toThem, usedByThem]),
    "update",
  )) {
    await revoke(session, invitation);
    await writes.update(session.trusted(), invitations, invitation.id, { email: null });
  }
}

/** Erases the account of a user whom the transaction has locked, with every way in to it. */
export async function eraseAccount(services: Services, session: Session, user: Row): Promise<void> {
  await requireDispensable(session, user);
  const atHome = session.as({ project: projectOf(user) });
  const emails = await addressesOf(atHome, user);
  await endLoginsOf(services, session, user.id);
  await deleteKeys(services, session, user);
  await clearInvitations(session, user, emails);
  for (const identity of await identitiesOf(session, user.id))
    await dropIdentity(services, session, identity);
  await deleteRows(session, PASSKEYS, is("user", user.id));
  await deleteRows(session, SECRETS, is("subject", user.id));
  await deleteRows(session, FACTS, idIs(user.id));
  await services.directory.forget(session, FACTS, user.id);

  await eraseUser(atHome, user, emails);
  await recordAuthEvent(atHome, "user_deleted", { user_id: user.id });
}
