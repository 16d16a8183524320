import { timingSafeEqual } from "node:crypto";
import type { Engine, Presented } from "@plinth/core";
import { invalid } from "@plinth/schema";
import {
  type BuiltIn,
  type Caller,
  ForbiddenError,
  type InvalidRequestError,
  msg,
  NotFoundError,
  quote,
  type Row,
  textsIn,
  UnauthorizedError,
  type User,
} from "@plinth/types";
import { requireOpen } from "../data/keys.ts";
import { hashOf, type SecretKind, subjectIn } from "../data/secrets.ts";
import { LOGINS, SECRETS } from "../data/tables.ts";
import { isDeveloper, projectOf, userOf } from "../data/users.ts";
import type { Services } from "../services.ts";
import { invalidToken } from "../tokens.ts";
import { checkDevRequest, devUser, hasDevHeaders } from "./dev-headers.ts";

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const OPERATOR: Caller = { isOperator: true, credential: { kind: "operator_key" } };

const owners = new WeakMap<User, User>();

function asOwner(user: User): User {
  const owner = owners.get(user) ?? { ...user, roles: [...(user.roles ?? []), "owner"] };
  owners.set(user, owner);
  return owner;
}

function badKey(header: string): UnauthorizedError {
  return new UnauthorizedError(
    msg`The key in ${header} is wrong, revoked or expired, or its account is not active.`,
    "INVALID_TOKEN",
  );
}

function otherProject(): ForbiddenError {
  return new ForbiddenError({
    message: msg`This credential is not for that project. Check X-Project-ID and X-API-Key.`,
    details: { required_permission: "owner" },
  });
}

export function noProjects(): InvalidRequestError {
  return invalid(
    "X-Project-ID",
    msg`This app has no projects. Leave out X-Project-ID, or set \`tenancy: true\` in the config.`,
  );
}

function readProjectId({ header }: Presented): string | undefined {
  const given = header("x-project-id");
  if (given === undefined || UUID.test(given)) return given?.toLowerCase();
  throw invalid("X-Project-ID", msg`Invalid X-Project-ID format. Must be a valid UUID.`);
}

/** Decides who sent a request. Every credential in it must be good, also one that does not decide. */
export class Identifier {
  readonly #services: Services;
  readonly #operatorKey: Buffer;
  readonly #allowsDevHeaders: boolean;

  constructor(services: Services, options: { operatorKey: string; allowsDevHeaders: boolean }) {
    this.#services = services;
    this.#operatorKey = Buffer.from(options.operatorKey);
    this.#allowsDevHeaders = options.allowsDevHeaders;
  }

  async identify(engine: Engine, presented: Presented): Promise<Caller> {
    const named = readProjectId(presented);
    if (named !== undefined && !engine.model.config.tenancy) throw noProjects();
    const { project, byKey } = await this.#readKeys(engine, presented, named);

    const { token } = presented;
    if (token !== undefined)
      return this.#enter(engine, await this.#byToken(engine, token), project);
    if (hasDevHeaders(presented)) return this.#byDevHeaders(engine, presented, project);
    return byKey ?? { namedProject: named };
  }

  async identifyVisitor(engine: Engine, presented: Presented): Promise<Caller> {
    const { project, byKey } = await this.#readKeys(engine, presented, readProjectId(presented));
    return {
      project,
      credential: byKey?.credential?.kind === "api_key" ? byKey.credential : undefined,
    };
  }

  /** The project that the request is in, and who calls if no token says so. */
  async #readKeys(
    engine: Engine,
    presented: Presented,
    named: string | undefined,
  ): Promise<{ project?: string; byKey?: Caller }> {
    const { header } = presented;
    const [apiKey, developerKey, operatorKey] = [
      header("x-api-key"),
      header("x-developer-key"),
      header("x-operator-key"),
    ];
    if (hasDevHeaders(presented)) checkDevRequest(presented, this.#allowsDevHeaders);
    if (operatorKey !== undefined) this.#checkOperatorKey(operatorKey);
    const keyed = apiKey === undefined ? undefined : await this.#projectOfKey(engine, apiKey);
    const project = keyed ?? named;
    const holder =
      developerKey === undefined
        ? operatorKey !== undefined && OPERATOR
        : await this.#byDeveloperKey(engine, developerKey);
    if (project !== (named ?? project)) throw otherProject();

    const byKey = holder ? await this.#enter(engine, holder, project) : undefined;
    return {
      project,
      byKey: keyed === undefined ? byKey : { project, credential: { kind: "api_key" } },
    };
  }

  /** Puts a caller into the project that they are bound to, or into one that they name and own. */
  async #enter(engine: Engine, caller: Caller, named: string | undefined): Promise<Caller> {
    const { user } = caller;
    const bound = typeof user?.project_id === "string" ? user.project_id : undefined;
    const project = bound ?? named;
    if (project === undefined) return caller;
    if (project !== (named ?? project) || !engine.model.config.tenancy) throw otherProject();

    const row = await this.#get(engine, "projects", project);
    if (!user || user.role === "platform_operator") {
      if (!row) throw new NotFoundError(msg`There is no project ${quote(project)}.`);
      return { ...caller, project };
    }
    if (bound === undefined && (row?.owner !== user.id || !isDeveloper(user))) throw otherProject();
    requireOpen(row);
    return { ...caller, project, user: bound === undefined ? asOwner(user) : user };
  }

  async #byToken(engine: Engine, token: string): Promise<Caller> {
    const { sub, sid, project_id: project } = await this.#services.tokens.verify(token, "access");
    const login = await this.#services.directory.get(engine, LOGINS, sid);
    const row = login?.user === sub ? await this.#get(engine, "users", sub) : undefined;
    if (row?.status !== "active" || projectOf(row) !== project) throw invalidToken();
    return { user: userOf(row), credential: { kind: "token", login: sid } };
  }

  async #byDevHeaders(
    engine: Engine,
    presented: Presented,
    project: string | undefined,
  ): Promise<Caller> {
    if (project !== undefined) await this.#enter(engine, OPERATOR, project);
    const user = await devUser(this.#services, engine, presented, project);
    return this.#enter(engine, { user, credential: { kind: "dev_headers" } }, project);
  }

  async #byDeveloperKey(engine: Engine, text: string): Promise<Caller> {
    const key = await this.#standsFor(engine, "developer_key", "developer_keys", text);
    const owner =
      key?.status === "active" ? await this.#get(engine, "users", String(key.owner)) : undefined;
    if (!key || owner?.status !== "active" || !isDeveloper(owner)) throw badKey("X-Developer-Key");
    this.#services.keyUse.note(engine, key.id);
    return {
      user: userOf(owner),
      credential: {
        kind: "developer_key",
        scopes: key.scopes === null ? undefined : textsIn(key.scopes),
      },
    };
  }

  async #projectOfKey(engine: Engine, text: string): Promise<string> {
    const project = engine.model.config.tenancy
      ? await this.#standsFor(engine, "api_key", "projects", text)
      : undefined;
    if (!project) throw badKey("X-API-Key");
    if ((await this.#get(engine, "users", String(project.owner)))?.status !== "active")
      throw new UnauthorizedError(
        msg`The API key works only while the account that owns its project is active.`,
        "INVALID_TOKEN",
      );
    requireOpen(project);
    return project.id;
  }

  #checkOperatorKey(given: string): void {
    const bytes = Buffer.from(given);
    if (bytes.length !== this.#operatorKey.length || !timingSafeEqual(bytes, this.#operatorKey))
      throw new UnauthorizedError(msg`The operator key is wrong.`, "INVALID_TOKEN");
  }

  async #standsFor(
    engine: Engine,
    kind: SecretKind,
    object: BuiltIn,
    text: string,
  ): Promise<Row | undefined> {
    const subject = subjectIn(
      await this.#services.directory.get(engine, SECRETS, hashOf(text)),
      kind,
    );
    return subject === undefined ? undefined : this.#get(engine, object, subject);
  }

  #get(engine: Engine, object: BuiltIn, id: string): Promise<Row | undefined> {
    return this.#services.directory.get(engine, engine.model.builtIns[object].table, id);
  }
}
