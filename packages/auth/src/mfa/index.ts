import {
  type Engine,
  type RoutedOperation,
  readId,
  readParameters,
  type Session,
  schemas,
  writing,
} from "@plinth/core";
import {
  msg,
  NotFoundError,
  quote,
  RateLimitError,
  type Row,
  UnauthorizedError,
} from "@plinth/types";
import { resolveProject } from "../data/sign-in-names.ts";
import { isSpent, openTicket, spendTicket, stampOf, type Ticket } from "../data/tickets.ts";
import { findUser, noteEvent, readUser } from "../data/users.ts";
import { readEmail, readTexts } from "../input/body.ts";
import { PAIR, TEXT } from "../operations/answers.ts";
import { requireAdministrator } from "../operations/guards.ts";
import { lockUser } from "../operations/user-changes.ts";
import type { Services } from "../services.ts";
import { finishSignIn, type Recognised, requireMayEnter } from "../sign-in/sign-in.ts";
import { enrolmentOperations } from "./enrolment.ts";
import { removeFactor, useCode } from "./factor.ts";

/* Second factors: the last step of a login, and the reset of one that is lost. */

function staleTicket(): UnauthorizedError {
  return new UnauthorizedError(
    msg`The \`mfa_token\` is wrong, used or expired. Sign in again.`,
    "INVALID_TOKEN",
  );
}

async function lockRecognised(session: Session, ticket: Ticket<Recognised>): Promise<Row> {
  const user = await readUser(session, ticket.user, "update");
  if (!user || stampOf(user) !== ticket.stamp) throw staleTicket();
  return user;
}

/** Uses up the code and the ticket together, or neither. Gives nothing for a wrong code. */
function passSecondFactor(
  services: Services,
  outside: Session,
  ticket: Ticket<Recognised>,
  code: string,
): Promise<true | undefined> {
  return outside.atomically("record", async (session) => {
    const user = await lockRecognised(session, ticket);
    if (await isSpent(session, ticket)) throw staleTicket();
    await requireMayEnter(session, user);
    if (await useCode(services, session, user, code)) {
      await spendTicket(session, ticket);
      return true;
    }
    await noteEvent(session, "mfa_failed", user, {
      address: session.caller.request?.address ?? null,
    });
    return undefined;
  });
}

/** For the CLI: takes the second factor from the user with this address, and says whether they had one. */
export async function resetMfa(
  services: Services,
  engine: Engine,
  { email, project }: { email: string; project?: string },
): Promise<boolean> {
  const id = project && ((await resolveProject(services.directory, engine, project)) ?? project);
  return engine
    .session({ isOperator: true, project: id }, "library")
    .atomically("record", async (session) => {
      const user = await findUser(session, readEmail(session, email), "update");
      if (user) return removeFactor(services, session, user);
      throw new NotFoundError(
        msg`There is no user ${quote(email)}. For a user in a project, name that too.`,
      );
    });
}

export function mfaOperations(services: Services): RoutedOperation[] {
  const finishLogin = writing({
    name: "auth.finishLogin",
    description: "Finishes a login with a code of the authenticator app, or a recovery code",
    route: {
      method: "POST",
      path: "/api/v1/auth/login/mfa",
      input: "body",
      isForVisitors: true,
      tokens: "issues",
    },
    input: { mfa_token: TEXT, code: TEXT },
    required: ["mfa_token", "code"],
    output: PAIR,
    returnsSecret: true,
    async prepare(session, input) {
      const { mfa_token: token, code } = readTexts(input, ["mfa_token", "code"]);
      const ticket = openTicket<Recognised>(session, "second_factor", token);
      if (!ticket) throw staleTicket();
      // Only someone who has the first factor can use these up, and a new password brings new ones.
      const { limits } = session;
      const limit = {
        key: ticket.stamp,
        most: limits.failed_logins,
        refusal: (msLeft: number): Error =>
          new RateLimitError(
            msg`There have been too many wrong codes.`,
            "failed_logins",
            limits,
            msLeft,
          ),
      };
      const attempt = (): Promise<true | undefined> =>
        passSecondFactor(services, session, ticket, code);
      if (await services.throttle.guessCode(session, limit, attempt)) return ticket;
      throw new UnauthorizedError(
        msg`The code is wrong, or has been used. Wait for the next one, or use a recovery code.`,
        "INVALID_TOKEN",
      );
    },
    run: async (session, ticket) =>
      finishSignIn(
        services,
        session,
        await lockRecognised(session, ticket),
        ticket.method,
        ticket.roles,
      ),
  });

  const reset = writing({
    name: "auth.resetMfa",
    description: "Takes away a user's second factor, and ends their logins",
    route: { method: "DELETE", path: "/api/v1/admin/users/:id/mfa", input: "id" },
    input: { id: TEXT },
    required: ["id"],
    output: schemas.exactly({ removed: schemas.FLAG }),
    authorise: requireAdministrator,
    prepare: (_session, input) => readId(readParameters(input, ["id"]).id),
    run: async (session, id) => ({
      removed: await removeFactor(services, session, await lockUser(session, id)),
    }),
  });

  return [finishLogin, reset, ...enrolmentOperations(services)];
}
