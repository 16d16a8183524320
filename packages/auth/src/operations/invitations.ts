import {
  count,
  findById,
  InvalidRecordError,
  lackOf,
  noSuchRecord,
  page,
  type RoutedOperation,
  readId,
  reading,
  readParameters,
  readRow,
  recordAuthEvent,
  refuseDeveloperKey,
  refuseIfAny,
  type Session,
  schemas,
  showRows,
  writes,
  writing,
} from "@plinth/core";
import { type Action, EVERYTHING } from "@plinth/schema";
import { allOf, HOUR_MS, msg, type Row, textsIn, type Values } from "@plinth/types";
import { keepSecret, makeSecret } from "../data/secrets.ts";
import { fromNow, is, readRows } from "../data/tables.ts";
import { projectOf } from "../data/users.ts";
import { problem, readBody, readEmail, readFields } from "../input/body.ts";
import { readRoles, requireMayGive, roleWarnings } from "../input/roles.ts";
import { mailInvitation } from "../mail/account-mail.ts";
import type { Services } from "../services.ts";
import { LISTING, NOTHING, PAGING, RECORD, TEXT, TEXTS } from "./answers.ts";

const MOST_HOURS = 365 * 24;
/** A code outlives its invitation by this much, to be called expired and not invalid. */
const AFTERLIFE_MS = 30 * 24 * HOUR_MS;

function holdsAny(session: Session, actions: readonly Action[]): boolean {
  const { resources } = session.engine.model.builtIns.invitations.permissions;
  return resources.some((resource) =>
    actions.some((action) => session.holds(`${resource}:${action}`)),
  );
}

/** Whoever may invite may also list and revoke their own invitations. */
function requireInviter(session: Session, ...alternatives: Action[]): void {
  refuseDeveloperKey(session);
  session.requireSignIn();
  if (!holdsAny(session, ["create", ...alternatives]))
    throw lackOf(`${session.engine.model.builtIns.invitations.permissions.resources[0]}:create`);
}

function readHours(given: unknown): number {
  if (typeof given === "number" && given > 0 && given <= MOST_HOURS) return given;
  throw new InvalidRecordError([
    problem(
      "expires_in_hours",
      "range",
      msg`\`expires_in_hours\` must be a number above 0, and at most ${MOST_HOURS}.`,
    ),
  ]);
}

export async function revoke(session: Session, { id, status }: Row): Promise<void> {
  if (status !== "active") return;
  await writes.update(session.trusted(), session.engine.model.builtIns.invitations, id, {
    status: "revoked",
  });
  await recordAuthEvent(session, "invitation_revoked", { invitation_id: id });
}

/** An open invitation would let its maker get back in, or get back a role, after losing that. */
export async function revokeInvitationsBy(
  session: Session,
  user: string,
  isStale: (invitation: Row) => boolean,
): Promise<void> {
  const where = allOf([is("created_by", user), is("status", "active")]);
  for (const invitation of await readRows(
    session,
    session.engine.model.builtIns.invitations.table,
    where,
    "update",
  )) {
    if (isStale(invitation)) await revoke(session, invitation);
  }
}

async function countByState(session: Session): Promise<Values> {
  const counted = (filters: object): Promise<number> =>
    count(session, session.engine.model.builtIns.invitations, { filters });
  const now = fromNow(0);
  return {
    active: await counted({ status: "active", expires_at: { $gt: now } }),
    used: await counted({ status: "used" }),
    expired: await counted({ status: "active", expires_at: { $lte: now } }),
    revoked: await counted({ status: "revoked" }),
  };
}

/** Adds who used each, as far as the caller may read those users. */
async function withRedeemers(session: Session, items: readonly Row[]): Promise<Row[]> {
  const { users } = session.engine.model.builtIns;
  const ids = [...new Set(items.flatMap(({ used_by: usedBy }) => textsIn(usedBy)))];
  const byId = new Map<string, Row>();
  for (const row of await showRows(
    session,
    users,
    await readRows(session, users.table, { op: "in", column: "id", value: ids }),
  )) {
    byId.set(row.id, { id: row.id, email: row.email ?? null, full_name: row.full_name ?? null });
  }
  return items.map((item) => ({
    ...item,
    redeemed_by: textsIn(item.used_by).flatMap((id) => byId.get(id) ?? []),
  }));
}

export function invitationOperations(services: Services): RoutedOperation[] {
  const invite = writing({
    name: "auth.invite",
    description:
      "Makes an invitation, whose code is shown this once and mailed if it has an address",
    route: { method: "POST", path: "/api/v1/invitations", input: "body", status: 201 },
    input: {
      email: TEXT,
      roles: TEXTS,
      max_uses: schemas.COUNT,
      expires_in_hours: { type: "number" },
    },
    output: RECORD,
    returnsSecret: true,
    authorise: (session) => requireInviter(session),
    async prepare(session, input) {
      const { invitations } = session.engine.model.builtIns;
      const {
        email: to = null,
        roles: given,
        max_uses: uses,
        expires_in_hours: hours,
        ...rest
      } = readBody(input ?? {});
      refuseIfAny(
        readFields(
          session,
          invitations,
          rest,
          (field) =>
            session.access.standingOn(invitations).holdsAll ||
            !invitations.permissions.editableBy.has(field),
        ),
      );
      const roles = readRoles(given ?? []);
      requireMayGive(session, roles);
      const email = to === null ? undefined : readEmail(session, to);
      const lifeMs = readHours(hours ?? 48) * HOUR_MS;
      if (email !== undefined) await services.throttle.spendMail(session, `invitation ${email}`);
      return { email, lifeMs, data: { ...rest, email, roles, max_uses: uses ?? 1, used_by: [] } };
    },
    async run(session, { email, lifeMs, data }) {
      const { invitations } = session.engine.model.builtIns;
      const code = makeSecret("invitation");
      const stored = {
        ...data,
        key_prefix: code.prefix,
        expires_at: fromNow(lifeMs),
        project_id: session.caller.project,
      };
      const { id, roles = [] } = await writes.create(session.trusted(), invitations, stored);
      await keepSecret(session, code, id, fromNow(lifeMs + AFTERLIFE_MS));
      await recordAuthEvent(session, "invitation_created", { invitation_id: id, roles });
      if (email !== undefined) await mailInvitation(services, session, email, code);
      return {
        ...(await findById(session, invitations, id, {})),
        id,
        code: code.text,
        ...roleWarnings(session, textsIn(roles)),
      };
    },
  });

  const listInvitations = reading({
    name: "auth.listInvitations",
    description: "Lists invitations, with who used them and how many are in each state",
    route: { method: "GET", path: "/api/v1/invitations", input: "url" },
    input: PAGING,
    output: LISTING,
    authorise: (session) => requireInviter(session, "read"),
    async run(session, input) {
      const query = { ...readParameters(input, Object.keys(PAGING)), sort: "-created_at" };
      const { items, meta } = await page(session, session.engine.model.builtIns.invitations, query);
      return {
        items: await withRedeemers(session, items),
        meta,
        counts: await countByState(session),
      };
    },
  });

  const revokeInvitation = writing({
    name: "auth.revokeInvitation",
    description: "Revokes an invitation",
    route: { method: "DELETE", path: "/api/v1/invitations/:id", input: "id", status: 204 },
    input: { id: TEXT },
    required: ["id"],
    output: NOTHING,
    authorise: (session) => requireInviter(session, "delete"),
    prepare: (_session, input) => readId(readParameters(input, ["id"]).id),
    async run(session, id) {
      const { invitations } = session.engine.model.builtIns;
      const { user, project } = session.caller;
      const row = await readRow(session, invitations, id, "update");
      const isInReach =
        row && (projectOf(row) === project || (project === undefined && session.holds(EVERYTHING)));
      if (!isInReach || (row.created_by !== user?.id && !holdsAny(session, ["delete"])))
        throw noSuchRecord(invitations, id);
      await revoke(session, row);
      return null;
    },
  });

  return [invite, listInvitations, revokeInvitation];
}
