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
  refuseIfAny,
  type Session,
  writing,
} from "@plinth/core";
import { EVERYTHING } from "@plinth/schema";
import { msg, NotFoundError } from "@plinth/types";
import { openProject, replaceApiKey } from "../data/keys.ts";
import { isDeveloper, readUser } from "../data/users.ts";
import { problem, readBody, readFields } from "../input/body.ts";
import type { Services } from "../services.ts";
import { LISTING, PAGING, RECORD, TEXT } from "./answers.ts";
import { requireDeveloper } from "./guards.ts";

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
    run: (session, input) =>
      page(session, session.engine.model.builtIns.projects, {
        ...readParameters(input, Object.keys(PAGING)),
        sort: "created_at",
      }),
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
      return {
        ...(await findById(session, session.engine.model.builtIns.projects, opened.id, {})),
        ...opened,
      };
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
      return { ...(await findById(session, projects, id, {})), api_key: apiKey };
    },
  });

  return [listProjects, createProject, rotateProjectKey];
}
