import { type RoutedOperation, readParameters, type Session, writing } from "@plinth/core";
import { invalid } from "@plinth/schema";
import { msg, type Row } from "@plinth/types";
import { findSubject } from "../data/secrets.ts";
import { findAccount, readUser } from "../data/users.ts";
import { readEmail } from "../input/body.ts";
import type { Services } from "../services.ts";
import { NOTICE, notice, TEXT } from "./answers.ts";

/** The user whom a mailed token was sent to, locked. Of two requests with one token, the second finds it gone. */
export async function holderOf(
  session: Session,
  kind: "verification" | "reset" | "new_email",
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

/** The address in a visitor's request for a mail, within the limits on those. */
export async function readRecipient(
  { throttle }: Services,
  session: Session,
  input: unknown,
): Promise<string> {
  await throttle.spendRequest(session, "mail");
  const email = readEmail(session, readParameters(input, ["email"], "body").email);
  await throttle.spendMail(session, email);
  return email;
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
    prepare: (session, input) => readRecipient(services, session, input),
    async run(session, email) {
      const user = await findAccount(session, email, "update");
      if (user) await send(session, user);
      return notice(session, msg`If there is such an account, a message is on its way.`);
    },
  });
}
