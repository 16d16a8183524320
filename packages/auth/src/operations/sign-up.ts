import {
  checkLookups,
  type RoutedOperation,
  readParameters,
  refuseIfAny,
  type Session,
  writing,
} from "@plinth/core";
import { invalid } from "@plinth/schema";
import {
  cell,
  ForbiddenError,
  isPlainObject,
  type Json,
  msg,
  type PlinthError,
  type Row,
  UnauthorizedError,
  type Values,
} from "@plinth/types";
import { provision, voidKeysOf } from "../data/keys.ts";
import { dropSecrets, findSubject } from "../data/secrets.ts";
import {
  asUser,
  changeUser,
  EmailTakenError,
  findUser,
  noteEvent,
  readUser,
  showUser,
  storeUser,
} from "../data/users.ts";
import { noProjects } from "../identify/identifier.ts";
import { type Body, readBody, readEmail, readTexts } from "../input/body.ts";
import { isSelfEditable, type Newcomer, readNewcomer } from "../input/newcomer.ts";
import { isPasswordOf } from "../input/password.ts";
import { mailReset, mailVerification } from "../mail/account-mail.ts";
import type { Services } from "../services.ts";
import { NOTICE, notice, TEXT, WITH_USER } from "./answers.ts";

/** Makes the account of someone who chose their own details. Outside a project, with tenancy, that is a developer. */
export async function admit(
  services: Services,
  session: Session,
  data: Body,
  isVerified: boolean,
): Promise<{ row: Row; answer: Values }> {
  const { config, builtIns } = session.engine.model;
  const isDeveloper = config.tenancy && session.caller.project === undefined;
  const status = isVerified || !config.auth.verifiesEmail ? "active" : "pending";
  const row = await storeUser(session, {
    ...data,
    status,
    role: isDeveloper ? "developer" : "end_user",
  });

  const self = asUser(session, row);
  // What they point to from their profile must be theirs to read, unless they named it by a key.
  const chosen = Object.keys(data)
    .filter((name) => ![data[name]].flat().every(isPlainObject))
    .map((name) => [name, cell(row, name)]);
  refuseIfAny(
    await checkLookups(self, builtIns.users, { ...Object.fromEntries(chosen), id: row.id }),
  );
  await noteEvent(session, "signed_up", row);
  if (status === "pending") await mailVerification(services, session, row);
  return {
    row,
    answer: {
      user: await showUser(self, row),
      ...(isDeveloper && { provisioning: await provision(self, row) }),
    },
  };
}

/**
 * Two people have given passwords for an address that neither has proved, and nobody can tell which
 * of them will open the mail. So neither password stands, and whoever verifies chooses a new one.
 */
async function contest(services: Services, session: Session, email: string): Promise<void> {
  const row = await findUser(session, email, "update");
  if (row?.status !== "pending" || row.password_hash === null) return;
  await changeUser(session, row.id, { password_hash: null });
  await voidKeysOf(services, session, row.id);
  await noteEvent(session, "sign_up_contested", row);
}

export interface Applicant extends Newcomer {
  /** Whether a pending account has this address and this very password, as when a form is sent twice. Nothing if there is no such account. */
  readonly isRepeat: boolean | undefined;
}

async function repeatsPending(
  session: Session,
  { email, password }: Newcomer,
): Promise<boolean | undefined> {
  const holder = await findUser(session, email);
  return holder?.status === "pending" ? isPasswordOf(session, holder, password) : undefined;
}

export async function readApplicant(session: Session, body: Body): Promise<Applicant> {
  const newcomer = await readNewcomer(session, body, (field) => isSelfEditable(session, field));
  return { ...newcomer, isRepeat: await repeatsPending(session, newcomer) };
}

/** Runs the work, and if the address is taken gives that error in a way that keeps the contest. */
export async function unlessTaken(
  services: Services,
  session: Session,
  applicant: Applicant,
  work: (session: Session) => Promise<Json>,
): Promise<Json | PlinthError> {
  try {
    return await session.atomically("record", work);
  } catch (error) {
    if (!(error instanceof EmailTakenError)) throw error;
    // Only a sign-up that lost a race has to wait for bcrypt in here.
    const isRepeat = applicant.isRepeat ?? (await repeatsPending(session, applicant));
    if (isRepeat === false) await contest(services, session, applicant.email);
    return error;
  }
}

function requireOpenSignUp({ engine, caller }: Session): void {
  if (!engine.model.config.auth.isSignupOpen)
    throw new ForbiddenError(msg`Sign-up is closed. Ask for an invitation.`);
  if (caller.project === undefined || caller.credential?.kind === "api_key") return;
  if (!engine.model.config.tenancy) throw noProjects();
  throw new UnauthorizedError(
    msg`To sign up in a project, send its key as X-API-Key.`,
    "NO_AUTH_HEADER",
  );
}

/** The user whom a mailed token was sent to, locked. Of two requests with one token, the second finds it gone. */
export async function holderOf(
  session: Session,
  kind: "verification" | "reset",
  token: string,
): Promise<Row> {
  const id = await findSubject(session, kind, token);
  const row = id === undefined ? undefined : await readUser(session, id, session.unit && "update");
  if (row && row.status !== "deactivated" && (await findSubject(session, kind, token))) return row;
  throw invalid(
    "token",
    msg`The link is not valid, has been used or has expired. Ask for a new one.`,
  );
}

/** An operation that mails an account, and answers alike whether or not there is one. */
export function mailing(
  services: Services,
  about: Pick<RoutedOperation, "name" | "description" | "route">,
  send: (session: Session, user: Row) => Promise<void>,
): RoutedOperation {
  return writing({
    ...about,
    input: { email: TEXT },
    required: ["email"],
    output: NOTICE,
    async prepare(session, input) {
      await services.throttle.spendRequest(session, "mail");
      const email = readEmail(session, readParameters(input, ["email"], "body").email);
      await services.throttle.spendMail(session, email);
      return email;
    },
    async run(session, email) {
      const user = await findUser(session, email, "update");
      if (user) await send(session, user);
      return notice(session, msg`If there is such an account, a message is on its way.`);
    },
  });
}

export function signUpOperations(services: Services): RoutedOperation[] {
  const register = writing({
    name: "auth.register",
    description: "Creates an account",
    route: {
      method: "POST",
      path: "/api/v1/auth/register",
      input: "body",
      status: 201,
      isForVisitors: true,
    },
    input: { email: TEXT, password: TEXT, full_name: TEXT },
    required: ["email", "password"],
    output: WITH_USER,
    returnsSecret: true,
    authorise: requireOpenSignUp,
    async prepare(session, input) {
      await services.throttle.spendRequest(session, "register");
      return readApplicant(session, readBody(input));
    },
    run: (session, applicant) =>
      unlessTaken(
        services,
        session,
        applicant,
        async (inside) => (await admit(services, inside, applicant.data, false)).answer,
      ),
  });

  const verifyEmail = writing({
    name: "auth.verifyEmail",
    description: "Activates the account that a verification token was mailed to",
    route: {
      method: "GET",
      path: "/api/v1/auth/verify-email",
      input: "url",
      isForVisitors: true,
      page: "verify-email",
    },
    input: { token: TEXT },
    required: ["token"],
    output: WITH_USER,
    async prepare(session, input) {
      await services.throttle.spendRequest(session, "verify");
      return readTexts(input, ["token"]).token;
    },
    async run(session, token) {
      const holder = await holderOf(session, "verification", token);
      const row = await changeUser(session, holder.id, { status: "active" });
      await dropSecrets(services, session, row.id, ["verification"]);
      await noteEvent(session, "verified", row);
      const user = await showUser(asUser(session, row), row);
      if (row.password_hash !== null)
        return { user, ...notice(session, msg`Your address is verified. You can sign in.`) };
      await mailReset(services, session, row);
      const message = msg`Your address is verified. It was signed up more than once, so we have mailed you a link to choose its password.`;
      return { user, password_required: true, ...notice(session, message) };
    },
  });

  const resendVerification = mailing(
    services,
    {
      name: "auth.resendVerification",
      description: "Mails another verification link",
      route: {
        method: "POST",
        path: "/api/v1/auth/resend-verification",
        input: "body",
        isForVisitors: true,
      },
    },
    async (session, user) => {
      if (user.status === "pending") await mailVerification(services, session, user);
    },
  );

  return [register, verifyEmail, resendVerification];
}
