import {
  type HashedPassword,
  InvalidRecordError,
  type RoutedOperation,
  refuseDeveloperKey,
  refuseIfAny,
  type Session,
  writing,
} from "@plinth/core";
import { msg, type Row } from "@plinth/types";
import { voidKeysOf } from "../data/keys.ts";
import { endLoginsOf } from "../data/logins.ts";
import { dropSecrets } from "../data/secrets.ts";
import { changeUser, noteEvent, readUser } from "../data/users.ts";
import { problem, readTexts } from "../input/body.ts";
import { hashPassword, isPasswordOf, passwordProblems } from "../input/password.ts";
import { mailReset } from "../mail/account-mail.ts";
import type { Services } from "../services.ts";
import { NOTICE, notice, TEXT } from "./answers.ts";
import { requireUser } from "./guards.ts";
import { holderOf, mailing } from "./sign-up.ts";

/** Sets a password, and ends whatever the old one had opened. */
export async function replacePassword(
  services: Services,
  session: Session,
  user: Row,
  password: HashedPassword,
  keptLogin?: string,
): Promise<void> {
  await changeUser(session, user.id, { password_hash: password });
  await dropSecrets(services, session, user.id, ["reset"]);
  await endLoginsOf(services, session, user.id, keptLogin);
}

/** Gives a pending account to the one who has now proved its address, with nothing left to whoever made it. */
async function claim(services: Services, session: Session, user: Row): Promise<void> {
  await voidKeysOf(services, session, user.id);
  await dropSecrets(services, session, user.id, ["verification"]);
  await changeUser(session, user.id, { status: "active" });
  await noteEvent(session, "verified", user);
}

function wrongCurrent(): InvalidRecordError {
  return new InvalidRecordError([
    problem("current_password", "wrong_password", msg`The current password is wrong.`),
  ]);
}

export function passwordOperations(services: Services): RoutedOperation[] {
  const changePassword = writing({
    name: "auth.changePassword",
    description: "Changes the caller's password, and ends their other logins",
    route: { method: "POST", path: "/api/v1/auth/change-password", input: "body" },
    input: { current_password: TEXT, new_password: TEXT },
    required: ["current_password", "new_password"],
    output: NOTICE,
    authorise(session) {
      refuseDeveloperKey(session);
      requireUser(session);
    },
    async prepare(session, input) {
      const { id } = requireUser(session);
      const { current_password: current, new_password: wanted } = readTexts(input, [
        "current_password",
        "new_password",
      ]);
      refuseIfAny(passwordProblems("new_password", wanted));
      const checked = await services.throttle.guess(session, id, async () => {
        const user = await readUser(session, id);
        return (await isPasswordOf(session, user, current)) ? user : undefined;
      });
      if (!checked) throw wrongCurrent();
      if (wanted === current)
        refuseIfAny([
          problem(
            "new_password",
            "same_password",
            msg`The new password must differ from the current one.`,
          ),
        ]);
      return { checked, password: await hashPassword(session, "new_password", wanted) };
    },
    async run(session, { checked, password }) {
      const user = await readUser(session, checked.id, "update");
      if (!user || user.password_hash !== checked.password_hash) throw wrongCurrent();
      const { credential } = session.caller;
      await replacePassword(
        services,
        session,
        user,
        password,
        credential?.kind === "token" ? credential.login : undefined,
      );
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
      await noteEvent(session, "password_reset", user);
      return notice(session, msg`Your password is changed.`);
    },
  });

  return [changePassword, forgotPassword, resetPassword];
}
