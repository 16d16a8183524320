import { timingSafeEqual } from "node:crypto";
import type { Engine, Presented } from "@plinth/core";
import { invalid } from "@plinth/schema";
import {
  type BuiltIn,
  type Caller,
  ForbiddenError,
  msg,
  NotFoundError,
  quote,
  type Row,
  textsIn,
  UnauthorizedError,
  type User,
} from "@plinth/types";
import { FACTS } from "../data/facts.ts";
import { requireOpen } from "../data/keys.ts";
import { hashOf, type SecretKind, subjectIn } from "../data/secrets.ts";
import { resolveProject } from "../data/sign-in-names.ts";
import { LOGINS, SECRETS } from "../data/tables.ts";
import { isDeveloper, projectOf, userOf, withClaimedRoles } from "../data/users.ts";
import { byOutsideToken, isOutsideToken } from "../issuers/index.ts";
import { mustHaveFactor } from "../mfa/factor.ts";
import { noProjects } from "../operations/guards.ts";
import type { Services } from "../services.ts";
import { invalidToken } from "../tokens.ts";
import { checkDevRequest, devUser, hasDevHeaders } from "./dev-headers.ts";

const OPERATOR: Caller = { isOperator: true, credential: { kind: "operator_key" } };

type Headers = Pick<Presented, "header" | "peer">;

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

  identify(engine: Engine, presented: Presented): Promise<Caller> {
    const caller = this.identifyEnrolling(engine, presented);
    if (engine.model.config.auth.requireMfa.length === 0) return caller;
    return caller.then((found) => this.#requireFactor(engine, found));
  }

  async identifyEnrolling(engine: Engine, presented: Presented): Promise<Caller> {
    const given = presented.header("x-project-id");
    const named = given === undefined ? undefined : await this.#readProjectId(engine, given);
    if (named !== undefined && !engine.model.config.tenancy) throw noProjects();
    const { project, byKey } = await this.#readKeys(engine, presented, named);

    const { token } = presented;
    if (token !== undefined)
      return this.#enter(engine, await this.#byBearer(engine, token, presented), project);
    if (hasDevHeaders(presented)) return this.#byDevHeaders(engine, presented, project);
    return byKey ?? { namedProject: named };
  }

  async identifyVisitor(engine: Engine, presented: Headers): Promise<Caller> {
    const given = presented.header("x-project-id");
    const named = given === undefined ? undefined : await this.#readProjectId(engine, given, true);
    const { project, byKey } = await this.#readKeys(engine, presented, named);
    return {
      project,
      credential: byKey?.credential?.kind === "api_key" ? byKey.credential : undefined,
    };
  }

  async #readProjectId(engine: Engine, given: string, isVisitor = false): Promise<string> {
    const id = await resolveProject(this.#services.directory, engine, given);
    if (id !== undefined) return id;
    throw invalid(
      "X-Project-ID",
      isVisitor && engine.model.config.tenancy
        ? msg`No project has the sign-in name ${quote(given)}. Check it, or give the project's id.`
        : msg`Invalid X-Project-ID format. Must be a valid UUID.`,
    );
  }

  /** A user's key is held to this too, since it has their rights. */
  async #requireFactor(engine: Engine, caller: Caller): Promise<Caller> {
    const { user, credential } = caller;
    if (!user || credential?.kind === "dev_headers" || !mustHaveFactor(engine.model.config, user))
      return caller;
    if ((await this.#services.directory.get(engine, FACTS, user.id))?.totp) return caller;
    throw new ForbiddenError({
      message: msg`This account must have a second factor first. Set one up in the console, or at /api/v1/auth/mfa/totp.`,
      details: { reason: "MFA_ENROLMENT_REQUIRED" },
    });
  }

  /** The project that the request is in, and who calls if no token says so. */
  async #readKeys(
    engine: Engine,
    presented: Headers,
    named: string | undefined,
  ): Promise<{ project?: string; byKey?: Caller }> {
    const { header } = presented;
    const [apiKey, developerKey, operatorKey] = [
      header("x-api-key"),
      header("x-developer-key"),
      header("x-operator-key"),
    ];
    if (hasDevHeaders(presented)) checkDevRequest(presented, this.#allowsDevHeaders);
    if (operatorKey !== undefined && !this.#isOperatorKey(operatorKey))
      throw new UnauthorizedError(msg`The operator key is wrong.`, "INVALID_TOKEN");
    const keyed = apiKey === undefined ? undefined : await this.#projectOfKey(engine, apiKey);
    const project = keyed ?? named;
    const holder =
      developerKey === undefined
        ? operatorKey !== undefined && OPERATOR
        : await this.#byDeveloperKey(engine, developerKey, "X-Developer-Key");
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

  /** Many tools can send no header but `Authorization`, so a key may stand there too. */
  #byBearer(engine: Engine, token: string, presented: Presented): Promise<Caller> {
    if (this.#isOperatorKey(token)) return Promise.resolve(OPERATOR);
    if (token.startsWith("dk_")) return this.#byDeveloperKey(engine, token, "Authorization");
    if (isOutsideToken(engine, token))
      return byOutsideToken(this.#services, engine, token, presented);
    return this.#byToken(engine, token);
  }

  async #byToken(engine: Engine, token: string): Promise<Caller> {
    const { sub, sid, project_id: project } = await this.#services.tokens.verify(token, "access");
    const login = await this.#services.directory.get(engine, LOGINS, sid);
    const row = login?.user === sub ? await this.#get(engine, "users", sub) : undefined;
    if (!login || row?.status !== "active" || projectOf(row) !== project) throw invalidToken();
    const signedInAt = Date.parse(String(login.started_at)) || 0;
    const user = withClaimedRoles(row, textsIn(login.roles), login);
    return { user, credential: { kind: "token", login: sid, signedInAt } };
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

  async #byDeveloperKey(engine: Engine, text: string, header: string): Promise<Caller> {
    const key = await this.#standsFor(engine, "developer_key", "developer_keys", text);
    const owner =
      key?.status === "active" ? await this.#get(engine, "users", String(key.owner)) : undefined;
    if (!key || owner?.status !== "active" || !isDeveloper(owner)) throw badKey(header);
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

  #isOperatorKey(given: string): boolean {
    const key = this.#operatorKey;
    return Buffer.byteLength(given) === key.length && timingSafeEqual(Buffer.from(given), key);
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
