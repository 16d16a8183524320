import {
  findById,
  InvalidRecordError,
  noSuchRecord,
  page,
  type RoutedOperation,
  readId,
  reading,
  readParameters,
  readRow,
  recordAuthEvent,
  refuseIfAny,
  requireOperator,
  type Session,
  schemas,
  writes,
  writing,
} from "@plinth/core";
import { EVERYTHING } from "@plinth/schema";
import { msg, NotFoundError, type Row, type Values } from "@plinth/types";
import { openProject, replaceApiKey } from "../data/keys.ts";
import { signInNameOf } from "../data/sign-in-names.ts";
import { isDeveloper, projectOf, readUser } from "../data/users.ts";
import { problem, readBody, readFields, readTexts } from "../input/body.ts";
import type { Services } from "../services.ts";
import { LISTING, PAGING, RECORD, TEXT } from "./answers.ts";
import { requireDeveloper } from "./guards.ts";
import { revokeInvitationsBy } from "./invitations.ts";

function requireTenancy(session: Session): void {
  if (!session.engine.model.config.tenancy)
    throw new NotFoundError(
      msg`This app has no projects. Set \`tenancy: true\` in the config to have them.`,
    );
  session.requireSignIn();
}

function requireManager(session: Session): void {
  requireTenancy(session);
  if (!session.caller.isOperator) requireDeveloper(session);
}

/** The caller, unless the operator makes the project for someone else. */
async function readOwner(session: Session, given: unknown): Promise<string> {
  if (given === undefined && session.caller.user) return session.caller.user.id;
  session.requirePermission(EVERYTHING);
  const owner = typeof given === "string" ? await readUser(session, readId(given)) : undefined;
  if (owner && isDeveloper(owner)) return owner.id;
  throw new InvalidRecordError([
    problem("owner", "reference", msg`\`owner\` must be the id of a developer.`),
  ]);
}

/** It is no field, so a field of the app's with this name goes first. */
async function withSignInName(session: Session, project: Row | null): Promise<Values> {
  if (!project) return {};
  return { sign_in_name: (await signInNameOf(session, project.id)) ?? null, ...project };
}

async function showProject(session: Session, id: string): Promise<Values> {
  return withSignInName(
    session,
    await findById(session, session.engine.model.builtIns.projects, id, {}),
  );
}

export function projectOperations(services: Services): RoutedOperation[] {
  const listProjects = reading({
    name: "auth.listProjects",
    description: "Lists the caller's projects",
    route: { method: "GET", path: "/api/v1/projects", input: "url" },
    input: PAGING,
    output: LISTING,
    authorise(session) {
      requireTenancy(session);
      if (session.caller.credential?.kind !== "developer_key") requireManager(session);
    },
    async run(session, input) {
      const query = { ...readParameters(input, Object.keys(PAGING)), sort: "created_at" };
      const { items, meta } = await page(session, session.engine.model.builtIns.projects, query);
      return { items: await Promise.all(items.map((item) => withSignInName(session, item))), meta };
    },
  });

  const createProject = writing({
    name: "auth.createProject",
    description: "Makes a project, whose API key is shown this once",
    route: { method: "POST", path: "/api/v1/projects", input: "body", status: 201 },
    input: { name: TEXT, description: TEXT, owner: TEXT },
    required: ["name"],
    output: RECORD,
    returnsSecret: true,
    authorise: requireManager,
    async prepare(session, input) {
      const { projects } = session.engine.model.builtIns;
      const { owner, ...data } = readBody(input);
      refuseIfAny(
        readFields(session, projects, data, (field) => session.access.canEdit(projects, field)),
      );
      return { data, owner: await readOwner(session, owner) };
    },
    async run(session, { data, owner }) {
      const opened = await openProject(session, owner, data);
      return { ...(await showProject(session, opened.id)), ...opened };
    },
  });

  const rotateProjectKey = writing({
    name: "auth.rotateProjectKey",
    description: "Replaces a project's API key with one that is shown this once",
    route: { method: "POST", path: "/api/v1/projects/:id/rotate-key", input: "id" },
    input: { id: TEXT },
    required: ["id"],
    output: RECORD,
    returnsSecret: true,
    authorise: requireManager,
    prepare: (_session, input) => readId(readParameters(input, ["id"]).id),
    async run(session, id) {
      const { projects } = session.engine.model.builtIns;
      const project = await readRow(session, projects, id);
      if (!project || (project.owner !== session.caller.user?.id && !session.holds(EVERYTHING)))
        throw noSuchRecord(projects, id);
      const apiKey = await replaceApiKey(services, session, id);
      return { ...(await showProject(session, id)), api_key: apiKey };
    },
  });

  const transferProject = writing({
    name: "auth.transferProject",
    description: "Gives a project to another developer",
    route: { method: "POST", path: "/api/v1/projects/:id/transfer", input: "id and body" },
    input: { id: TEXT, data: schemas.objectOf({ owner: TEXT }) },
    required: ["id", "data"],
    output: RECORD,
    authorise(session) {
      requireTenancy(session);
      requireOperator(session);
    },
    async prepare(session, input) {
      const { id, data } = readParameters(input, ["id", "data"]);
      return { id: readId(id), owner: await readOwner(session, readTexts(data, ["owner"]).owner) };
    },
    async run(session, { id, owner }) {
      const { projects } = session.engine.model.builtIns;
      const before = await readRow(session, projects, id, "update");
      if (!before) throw noSuchRecord(projects, id);
      await writes.update(session.trusted(), projects, id, { owner });
      const from = String(before.owner);
      if (from !== owner)
        await revokeInvitationsBy(session, from, (invitation) => projectOf(invitation) === id);
      await recordAuthEvent(session.as({ project: id }), "project_transferred", {
        from,
        to: owner,
      });
      return showProject(session, id);
    },
  });

  return [listProjects, createProject, rotateProjectKey, transferProject];
}
