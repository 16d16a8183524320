import {
  checkLookups,
  type RoutedOperation,
  refuseIfAny,
  type Session,
  writing,
} from "@plinth/core";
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
import { identitiesOf } from "../data/identities.ts";
import { provision, voidKeysOf } from "../data/keys.ts";
import {
  asUser,
  changeUser,
  EmailTakenError,
  findUser,
  noteEvent,
  showUser,
  storeUser,
} from "../data/users.ts";
import { type Body, readBody } from "../input/body.ts";
import { isSelfEditable, type Newcomer, readNewcomer } from "../input/newcomer.ts";
import { isPasswordOf } from "../input/password.ts";
import { mailVerification } from "../mail/account-mail.ts";
import type { Services } from "../services.ts";
import { dropStrangersWays } from "../sign-in/ownership.ts";
import { TEXT, WITH_USER } from "./answers.ts";
import { noProjects } from "./guards.ts";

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
export async function contest(services: Services, session: Session, email: string): Promise<void> {
  const row = await findUser(session, email, "update");
  if (row?.status !== "pending") return;
  if (row.password_hash === null && (await identitiesOf(session, row.id)).length === 0) return;
  await dropStrangersWays(services, session, row);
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

/** Runs the work, and if the address is taken gives that error, so that the transaction keeps the contest. */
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

export function requireSignUpOpen({ engine }: Session): void {
  if (engine.model.config.auth.isSignupOpen) return;
  throw new ForbiddenError({
    message: msg`Sign-up is closed. Ask for an invitation.`,
    details: { reason: "SIGNUP_CLOSED" },
  });
}

function keyNeeded(): UnauthorizedError {
  return new UnauthorizedError(
    msg`To sign up in a project, send its key as X-API-Key.`,
    "NO_AUTH_HEADER",
  );
}

function requireMaySignUp(session: Session): void {
  const { engine, caller } = session;
  requireSignUpOpen(session);
  if (caller.project === undefined || caller.credential?.kind === "api_key") return;
  throw engine.model.config.tenancy ? keyNeeded() : noProjects();
}

/** The same for the ways in that make only end users. */
export function requireMaySignUpAsEndUser(session: Session): void {
  requireMaySignUp(session);
  if (session.engine.model.config.tenancy && session.caller.project === undefined)
    throw keyNeeded();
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
    authorise: requireMaySignUp,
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

  return [register];
}
