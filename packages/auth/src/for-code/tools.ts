import {
  joinRunning,
  LogicError,
  noSuchRecord,
  projectNeeded,
  readId,
  type Session,
} from "@plinth/core";
import { invalid } from "@plinth/schema";
import {
  type AccountRecord,
  type AccountTools,
  msg,
  PlinthError,
  type Row,
  type TokenPair,
  type Values,
} from "@plinth/types";
import { EmailTakenError, projectOf, readUser } from "../data/users.ts";
import { eraseAccount } from "../erasure/erase.ts";
import { readBody } from "../input/body.ts";
import { checkCredentials } from "../operations/login.ts";
import { admit, contest, readApplicant, requireSignUpOpen } from "../operations/sign-up.ts";
import {
  readNewUser,
  readUserChanges,
  storeNewUser,
  storeUserChanges,
} from "../operations/user-changes.ts";
import type { Services } from "../services.ts";
import { keepDespiteRefusal } from "../sign-in/failures.ts";
import { wrongPassword } from "../sign-in/password.ts";
import { signIn } from "../sign-in/sign-in.ts";

/* `accounts`, for hooks, handlers and programs. Each call does its slow part first, as an operation does. */

/** The work of one call inside the transaction. To keep that and still refuse, it returns the error. */
type Step<T> = (session: Session) => Promise<T | PlinthError>;

function isEndUserHere({ caller }: Session, user: Row | undefined): user is Row {
  return user?.role === "end_user" && projectOf(user) === caller.project;
}

async function lockEndUser(session: Session, given: unknown): Promise<Row> {
  const id = readId(given);
  const user = await readUser(session, id, "update");
  if (isEndUserHere(session, user)) return user;
  throw noSuchRecord(session.engine.model.builtIns.users, id);
}

function withoutRole(input: unknown): unknown {
  if ((readBody(input).role ?? "end_user") === "end_user") return input;
  throw invalid(
    "role",
    msg`\`accounts\` reaches only end users. Use \`roles\` for the app's roles.`,
  );
}

function logWarnings(
  { logger }: Services,
  { _warnings: warnings = [], ...user }: Row,
): AccountRecord {
  for (const { message } of warnings as Values[]) logger.warn({ user: user.id }, String(message));
  return user as AccountRecord;
}

/** One who has the project's key, so that its owner is not let in. */
function asVisitor(session: Session): Session {
  return session.as({
    user: undefined,
    isOperator: false,
    isSystem: false,
    credential: { kind: "api_key" },
  });
}

/** Until the transaction has begun there is nothing in it to see, and bcrypt need not hold up the one writer. */
function beforeTransaction(session: Session): Session {
  return session.unit?.datasource === undefined ? session.outsideUnit() : session;
}

function call<T>(outer: Session, prepare: (session: Session) => Promise<Step<T>>): Promise<T> {
  return joinRunning(outer.correlated(), async (joined) => {
    joined.requireWritable();
    if (joined.frame.isReplay)
      throw new LogicError(
        msg`A replay cannot change accounts. Do that in a subscription which is no projection.`,
      );
    const { config, builtIns } = joined.engine.model;
    if (config.tenancy && joined.caller.project === undefined)
      throw projectNeeded(builtIns.users.name);
    const step = await prepare(beforeTransaction(joined).trusted());
    const result = await joined.trusted().atomically("record", step);
    if (result instanceof PlinthError) throw result;
    return result;
  });
}

async function register(
  services: Services,
  outside: Session,
  input: unknown,
): Promise<Step<{ user: AccountRecord }>> {
  requireSignUpOpen(outside);
  await services.throttle.spendRequest(outside, "register");
  const applicant = await readApplicant(asVisitor(outside), readBody(input));
  return async (session) => {
    try {
      return (await admit(services, asVisitor(session), applicant.data, false)).answer as {
        user: AccountRecord;
      };
    } catch (error) {
      if (error instanceof EmailTakenError && applicant.isRepeat !== true)
        await keepDespiteRefusal(services, asVisitor(session), (apart) =>
          contest(services, apart, applicant.email),
        );
      throw error;
    }
  };
}

async function login(
  services: Services,
  outside: Session,
  input: unknown,
): Promise<Step<TokenPair>> {
  const { admit, method } = await checkCredentials(services, asVisitor(outside), input);
  return async (inside) => {
    const session = asVisitor(inside);
    const user = await admit(session);
    if (!isEndUserHere(session, user)) throw wrongPassword();
    return signIn(services, session, user, method);
  };
}

export function accountTools(services: Services, outer: Session): AccountTools {
  return {
    register: (details) => call(outer, (outside) => register(services, outside, details)),
    login: (credentials) => call(outer, (outside) => login(services, outside, credentials)),
    create: (details) =>
      call(outer, async (outside) => {
        const data = await readNewUser(outside, withoutRole(details), { needsPassword: false });
        return async (session) => logWarnings(services, await storeNewUser(session, data));
      }),
    update: (id, given) =>
      call(outer, async (outside) => {
        const changes = await readUserChanges(outside, withoutRole(given));
        return async (session) => {
          const user = await lockEndUser(session, id);
          return logWarnings(
            services,
            await storeUserChanges(services, session.trusted("system"), user, changes),
          );
        };
      }),
    delete: (id) =>
      call(
        outer,
        async () => async (session) =>
          eraseAccount(services, session, await lockEndUser(session, id)),
      ),
    issueTokens: (id) =>
      call(
        outer,
        async () => async (session) =>
          signIn(services, asVisitor(session), await lockEndUser(session, id), "app"),
      ),
  };
}
