import { type Navigation, type RoutedOperation, reading, writing } from "@plinth/core";
import { msg, UnauthorizedError } from "@plinth/types";
import { openTicket, spendTicket, stampOf } from "../data/tickets.ts";
import { readUser } from "../data/users.ts";
import type { Identifier } from "../identify/identifier.ts";
import { readTexts } from "../input/body.ts";
import { NOTHING, PAIR, TEXT } from "../operations/answers.ts";
import type { Services } from "../services.ts";
import { type Recognised, signIn } from "../sign-in/sign-in.ts";
import { comeBack, setOut } from "./visit.ts";

/* Signing in with Google, Microsoft, GitHub, GitLab or any OpenID Connect provider. */

function staleCode(): UnauthorizedError {
  return new UnauthorizedError(
    msg`The code is wrong, used or expired. Sign in again.`,
    "INVALID_TOKEN",
  );
}

export function providerOperations(services: Services, identifier: Identifier): RoutedOperation[] {
  const start = reading({
    name: "auth.visitProvider",
    description: "Sends a browser to a provider to sign in",
    route: {
      method: "GET",
      path: "/api/v1/auth/oauth/:id",
      input: "navigation",
      status: 302,
      isForVisitors: true,
    },
    input: { redirect_to: TEXT, state: TEXT, api_key: TEXT, project: TEXT, invitation: TEXT },
    output: NOTHING,
    run: (session, input) => setOut(services, identifier, session, input as Navigation),
  });

  const callback = reading({
    name: "auth.returnFromProvider",
    description:
      "Takes a browser back from a provider, and sends it on with a `code` or an `error`",
    route: {
      method: "GET",
      path: "/api/v1/auth/oauth/:id/callback",
      input: "navigation",
      status: 302,
      isForVisitors: true,
    },
    input: {},
    output: NOTHING,
    run: (session, input) => comeBack(services, session, input as Navigation),
  });

  const exchange = writing({
    name: "auth.exchangeCode",
    description: "Exchanges the code from a provider's sign-in for tokens",
    route: {
      method: "POST",
      path: "/api/v1/auth/oauth/exchange",
      input: "body",
      isForVisitors: true,
      tokens: "issues",
    },
    input: { code: TEXT },
    required: ["code"],
    output: PAIR,
    returnsSecret: true,
    prepare(session, input) {
      const { code } = readTexts(input, ["code"]);
      return services.throttle.unlessFailing(
        session,
        async () =>
          openTicket<Recognised>(session, "provider_code", code) ?? Promise.reject(staleCode()),
      );
    },
    async run(session, ticket) {
      const user = await readUser(session, ticket.user, "update");
      if (!user || stampOf(user) !== ticket.stamp || !(await spendTicket(session, ticket)))
        throw staleCode();
      return signIn(services, session, user, ticket.method);
    },
  });

  return [start, callback, exchange];
}
