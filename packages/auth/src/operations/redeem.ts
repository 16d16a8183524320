import {
  type RoutedOperation,
  readRow,
  refuseDeveloperKey,
  type Session,
  writes,
  writing,
} from "@plinth/core";
import { invalid } from "@plinth/schema";
import {
  type InvalidRequestError,
  type Message,
  msg,
  type Row,
  textsIn,
  type Values,
} from "@plinth/types";
import { requireOpenProject } from "../data/keys.ts";
import { findSubject } from "../data/secrets.ts";
import { hasExpired } from "../data/tables.ts";
import {
  asUser,
  changeUser,
  noteEvent,
  projectOf,
  readUser,
  rolesOf,
  showUser,
} from "../data/users.ts";
import { readBody, readEmail, readTexts } from "../input/body.ts";
import type { Services } from "../services.ts";
import { TEXT, WITH_USER } from "./answers.ts";
import { requireUser } from "./guards.ts";
import { type Applicant, admit, readApplicant, unlessTaken } from "./sign-up.ts";

function refusal(message: Message): InvalidRequestError {
  return invalid("code", message);
}

/** The invitation, if it is for this project, and for this address if one is given, and has a use left. In a transaction it is locked. */
export async function findUsable(session: Session, code: string, email?: string): Promise<Row> {
  const { user, namedProject, project = namedProject } = session.caller;
  const id = await findSubject(session, "invitation", code);
  const row =
    id === undefined
      ? undefined
      : await readRow(
          session,
          session.engine.model.builtIns.invitations,
          id,
          session.unit && "update",
        );
  // A newcomer need not name the project, since the code does.
  const isHere =
    row &&
    (user
      ? projectOf(row) === (user.project_id ?? undefined)
      : projectOf(row) === (project ?? projectOf(row)));
  if (
    !isHere ||
    row.status === "revoked" ||
    (email !== undefined && (row.email ?? email) !== email)
  )
    throw refusal(msg`Invalid invitation code`);
  if (row.status === "used") throw refusal(msg`Invitation fully used`);
  if (hasExpired(row)) throw refusal(msg`Invitation expired`);
  return row;
}

export async function countUse(session: Session, invitation: Row, user: Row): Promise<void> {
  const uses = Number(invitation.uses) + 1;
  await writes.update(session.trusted(), session.engine.model.builtIns.invitations, invitation.id, {
    uses,
    used_by: [...textsIn(invitation.used_by), user.id],
    status: uses < Number(invitation.max_uses) ? "active" : "used",
  });
  await noteEvent(session, "invitation_redeemed", user, {
    invitation_id: invitation.id,
    roles: invitation.roles ?? [],
  });
}

/** A second use by one user changes nothing, so that it cannot bring back a role that was taken away. */
export async function addRoles(session: Session, invitation: Row, user: Row): Promise<Values> {
  let row = user;
  if (!textsIn(invitation.used_by).includes(user.id)) {
    row = await changeUser(session, user.id, {
      roles: [...new Set([...rolesOf(user), ...rolesOf(invitation)])],
    });
    await countUse(session, invitation, row);
    await noteEvent(session, "roles_changed", row, {
      from: [...rolesOf(user)],
      to: [...rolesOf(row)],
    });
  }
  return { user: await showUser(asUser(session, row), row) };
}

/** It never takes over a pending account: the code proves nothing of the mailbox to whoever made it. */
async function join(
  services: Services,
  session: Session,
  invitation: Row,
  { data }: Applicant,
): Promise<Values> {
  const { row, answer } = await admit(
    services,
    session,
    { ...data, roles: invitation.roles },
    invitation.email !== null,
  );
  await countUse(session, invitation, row);
  return answer;
}

export function redeemOperations(services: Services): RoutedOperation[] {
  const redeemInvitation = writing({
    name: "auth.redeemInvitation",
    description: "Gives an invitation's roles to the caller, or to a new account",
    route: { method: "POST", path: "/api/v1/invitations/redeem", input: "body" },
    input: { code: TEXT, email: TEXT, password: TEXT, full_name: TEXT },
    required: ["code"],
    output: WITH_USER,
    returnsSecret: true,
    authorise: refuseDeveloperKey,
    async prepare(session, input): Promise<{ code: string; applicant?: Applicant }> {
      await services.throttle.spendRequest(session, "redeem");
      if (session.caller.user) return readTexts(input, ["code"]);
      const { code: given, ...body } = readBody(input);
      const { code } = readTexts({ code: given }, ["code"]);
      // A wrong code costs no hash.
      const invitation = await findUsable(session, code, readEmail(session, body.email));
      return {
        code,
        applicant: await readApplicant(session.as({ project: projectOf(invitation) }), body),
      };
    },
    async run(session, { code, applicant }) {
      if (!applicant) {
        const user = (await readUser(session, requireUser(session).id, "update")) as Row;
        return addRoles(session, await findUsable(session, code, String(user.email)), user);
      }
      const invitation = await findUsable(session, code, applicant.email);
      await requireOpenProject(session, invitation);
      const inProject = session.as({ project: projectOf(invitation) });
      return unlessTaken(services, inProject, applicant, (inside) =>
        join(services, inside, invitation, applicant),
      );
    },
  });
  return [redeemInvitation];
}
