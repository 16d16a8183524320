import {
  type HashedPassword,
  type RoutedOperation,
  readParameters,
  refuseIfAny,
  type Session,
  writing,
} from "@plinth/core";
import { msg, type Row } from "@plinth/types";
import { hasProvedAddress } from "../data/facts.ts";
import { currentLogin, endLoginsOf } from "../data/logins.ts";
import { dropSecrets } from "../data/secrets.ts";
import { changeUser, noteEvent } from "../data/users.ts";
import { problem, readTexts } from "../input/body.ts";
import { hashPassword, passwordProblems } from "../input/password.ts";
import { mailReset } from "../mail/account-mail.ts";
import type { Services } from "../services.ts";
import { confirmCaller, lockConfirmed } from "../sign-in/confirm.ts";
import { claim, dropStrangersWays, noteProvedAddress } from "../sign-in/ownership.ts";
import { rememberAddress } from "../sign-in/sign-in.ts";
import { NOTICE, notice, TEXT } from "./answers.ts";
import { requireAccountHolder } from "./guards.ts";
import { holderOf, mailing } from "./mailed-tokens.ts";

/** Sets a password, and ends whatever the old one had opened. */
export async function replacePassword(
  services: Services,
  session: Session,
  user: Row,
  password: HashedPassword,
  keptLogin?: string,
): Promise<void> {
  await changeUser(session, user.id, { password_hash: password });
  await dropSecrets(services, session, user.id, ["reset", "new_email"]);
  await endLoginsOf(services, session, user.id, keptLogin);
}

export function passwordOperations(services: Services): RoutedOperation[] {
  const changePassword = writing({
    name: "auth.changePassword",
    description: "Changes the caller's password, and ends their other logins",
    route: { method: "POST", path: "/api/v1/auth/change-password", input: "body" },
    input: { current_password: TEXT, new_password: TEXT },
    required: ["new_password"],
    output: NOTICE,
    authorise: requireAccountHolder,
    async prepare(session, input) {
      const given = readParameters(input, ["current_password", "new_password"], "body");
      const { current_password: current, new_password: wanted } = given;
      refuseIfAny(passwordProblems(session, "new_password", wanted));
      const confirmed = await confirmCaller(services, session, current, "current_password");
      if (wanted === current)
        refuseIfAny([
          problem(
            "new_password",
            "same_password",
            msg`The new password must differ from the current one.`,
          ),
        ]);
      return { confirmed, password: await hashPassword(session, "new_password", wanted) };
    },
    async run(session, { confirmed, password }) {
      const user = await lockConfirmed(session, confirmed);
      await replacePassword(services, session, user, password, currentLogin(session));
      await noteEvent(session, "password_changed", user);
      return notice(session, msg`Your password is changed.`);
    },
  });

  const forgotPassword = mailing(
    services,
    {
      name: "auth.forgotPassword",
      description: "Mails a link to choose a new password",
      route: {
        method: "POST",
        path: "/api/v1/auth/forgot-password",
        input: "body",
        isForVisitors: true,
      },
    },
    async (session, user) => {
      if (user.status !== "deactivated") await mailReset(services, session, user);
    },
  );

  const resetPassword = writing({
    name: "auth.resetPassword",
    description: "Sets a password with a mailed token, and ends all of the account's logins",
    route: {
      method: "POST",
      path: "/api/v1/auth/reset-password",
      input: "body",
      isForVisitors: true,
    },
    input: { token: TEXT, password: TEXT },
    required: ["token", "password"],
    output: NOTICE,
    async prepare(session, input) {
      await services.throttle.spendRequest(session, "reset");
      const { token, password } = readTexts(input, ["token", "password"]);
      await holderOf(session, "reset", token);
      return { token, password: await hashPassword(session, "password", password) };
    },
    async run(session, { token, password }) {
      const user = await holderOf(session, "reset", token);
      await replacePassword(services, session, user, password);
      if (user.status === "pending") await claim(services, session, user);
      else if (!(await hasProvedAddress(session, user)))
        await dropStrangersWays(services, session, user);
      await noteProvedAddress(services, session, user);
      await rememberAddress(services, session, user);
      await noteEvent(session, "password_reset", user);
      return notice(session, msg`Your password is changed.`);
    },
  });

  return [changePassword, forgotPassword, resetPassword];
}
