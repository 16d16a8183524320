import type { Engine, RoutedOperation, Session } from "@plinth/core";
import { writing } from "@plinth/core";
import { invalid } from "@plinth/schema";
import { msg } from "@plinth/types";
import { dropSecrets, findSubject, keepSecret, makeSecret } from "../data/secrets.ts";
import { fromNow, is, readRows, transactionOf } from "../data/tables.ts";
import { noteEvent, showUser, storeUser } from "../data/users.ts";
import { readBody, readTexts } from "../input/body.ts";
import { isSelfEditable, readNewcomer } from "../input/newcomer.ts";
import type { Services } from "../services.ts";
import { TEXT, WITH_USER } from "./answers.ts";

/* The one-time link that makes an app's first operator. */

const SUBJECT = "first operator";
const LIFE_MS = 24 * 3_600_000;

async function hasOperator(session: Session): Promise<boolean> {
  const { table } = session.engine.model.builtIns.users;
  return (await readRows(session, table, is("role", "platform_operator"))).length > 0;
}

/** Gives nothing once there is an operator. */
export function issueSetupToken(engine: Engine): Promise<string | undefined> {
  return engine.session({ isSystem: true }, "library").atomically("record", async (session) => {
    if (await hasOperator(session)) return undefined;
    const secret = makeSecret("setup");
    await keepSecret(session, secret, SUBJECT, fromNow(LIFE_MS));
    return secret.text;
  });
}

async function requireUsable(session: Session, token: string): Promise<void> {
  if ((await findSubject(session, "setup", token)) && !(await hasOperator(session))) return;
  throw invalid(
    "token",
    msg`The link is not valid, has been used or has expired. Ask for a new one.`,
  );
}

export function setupOperations(services: Services): RoutedOperation[] {
  const setUp = writing({
    name: "auth.setUp",
    description: "Makes the first operator, with the token that `plinth dev` has printed",
    route: {
      method: "POST",
      path: "/api/v1/auth/setup",
      input: "body",
      status: 201,
      isForVisitors: true,
    },
    input: { token: TEXT, email: TEXT, password: TEXT, full_name: TEXT },
    required: ["token", "email", "password"],
    output: WITH_USER,
    async prepare(session, input) {
      await services.throttle.spendRequest(session, "setup");
      const { token: given, ...body } = readBody(input);
      const { token } = readTexts({ token: given }, ["token"]);
      await requireUsable(session, token);
      return {
        token,
        newcomer: await readNewcomer(session, body, (field) => isSelfEditable(session, field)),
      };
    },
    async run(visitor, { token, newcomer }) {
      const session = visitor.as({ project: undefined, isOperator: true });
      // The counter's lock makes two who race for the link take turns.
      await (await transactionOf(session)).advance(SUBJECT, 1, 0);
      await requireUsable(session, token);
      await dropSecrets(services, session, SUBJECT, ["setup"]);
      const row = await storeUser(session, {
        ...newcomer.data,
        role: "platform_operator",
        status: "active",
      });
      await noteEvent(session, "user_created", row, { role: "platform_operator", roles: [] });
      return { user: await showUser(session, row) };
    },
  });
  return [setUp];
}
