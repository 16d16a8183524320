import {
  type Route,
  type RoutedOperation,
  readParameters,
  refuseIfAny,
  type Session,
  writing,
} from "@plinth/core";
import { msg, type Values } from "@plinth/types";
import { changeFacts, noteFormerAddress, readFacts } from "../data/facts.ts";
import { identitiesOf } from "../data/identities.ts";
import { dropSecrets, findSubject } from "../data/secrets.ts";
import { asUser, changeUser, noteEvent, showUser } from "../data/users.ts";
import { problem, readEmail, readTexts } from "../input/body.ts";
import {
  mailAddressChanged,
  mailNewAddress,
  mailReset,
  mailVerification,
} from "../mail/account-mail.ts";
import type { Services } from "../services.ts";
import { confirmCaller, lockConfirmed } from "../sign-in/confirm.ts";
import { noteProvedAddress } from "../sign-in/ownership.ts";
import { NOTICE, notice, TEXT, WITH_USER } from "./answers.ts";
import { requireAccountHolder } from "./guards.ts";
import { holderOf, mailing } from "./mailed-tokens.ts";

/* Proving an email address: that of a new account, or a new one for an account. */

async function activate(services: Services, session: Session, token: string): Promise<Values> {
  const holder = await holderOf(session, "verification", token);
  const row = await changeUser(session, holder.id, { status: "active" });
  await dropSecrets(services, session, row.id, ["verification"]);
  await noteProvedAddress(services, session, row);
  await noteEvent(session, "verified", row);
  const user = await showUser(asUser(session, row), row);
  if (row.password_hash !== null || (await identitiesOf(session, row.id)).length > 0)
    return { user, ...notice(session, msg`Your address is verified. You can sign in.`) };
  await mailReset(services, session, row);
  const message = msg`Your address is verified. It was signed up more than once, so we have mailed you a link to choose its password.`;
  return { user, password_required: true, ...notice(session, message) };
}

async function switchAddress(services: Services, session: Session, token: string): Promise<Values> {
  const before = await holderOf(session, "new_email", token);
  const { new_email: email } = await readFacts(session, before.id);
  const row = await changeUser(session, before.id, { email });
  await dropSecrets(services, session, row.id, ["verification", "reset", "new_email"]);
  await changeFacts(services, session, row.id, { proved_email: email, new_email: null });
  await noteFormerAddress(services, session, before);
  await noteEvent(session, "email_changed", row);
  await mailAddressChanged(services, session, before);
  const user = await showUser(asUser(session, row), row);
  return { user, ...notice(session, msg`Your address is changed. Sign in with it from now on.`) };
}

function verifying(
  services: Services,
  name: string,
  route: Pick<Route, "method" | "input" | "page">,
): RoutedOperation {
  return writing({
    name,
    description:
      "Confirms the address that a token was mailed to: that of a new account, or an account's new one",
    route: { ...route, path: "/api/v1/auth/verify-email", isForVisitors: true },
    input: { token: TEXT },
    required: ["token"],
    output: WITH_USER,
    async prepare(session, input) {
      await services.throttle.spendRequest(session, "verify");
      return readTexts(input, ["token"]).token;
    },
    async run(session, token) {
      const confirm = (await findSubject(session, "new_email", token)) ? switchAddress : activate;
      return confirm(services, session, token);
    },
  });
}

export function addressOperations(services: Services): RoutedOperation[] {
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

  const changeEmail = writing({
    name: "auth.changeEmail",
    description: "Mails a link to a new address, which becomes the caller's once it is confirmed",
    route: { method: "POST", path: "/api/v1/auth/change-email", input: "body" },
    input: { email: TEXT, password: TEXT },
    required: ["email"],
    output: NOTICE,
    authorise: requireAccountHolder,
    async prepare(session, input) {
      const given = readParameters(input, ["email", "password"], "body");
      const email = readEmail(session, given.email);
      await services.throttle.spendRequest(session, "mail");
      const confirmed = await confirmCaller(services, session, given.password);
      if (email === confirmed.user.email)
        refuseIfAny([
          problem("email", "same_email", msg`This is your address already. Give another.`),
        ]);
      await services.throttle.spendMail(session, `new address ${email}`);
      return { email, confirmed };
    },
    // Whether the address is taken is told only to whoever confirms it.
    async run(session, { email, confirmed }) {
      const user = await lockConfirmed(session, confirmed);
      await dropSecrets(services, session, user.id, ["new_email"]);
      await changeFacts(services, session, user.id, { new_email: email });
      await mailNewAddress(services, session, user, email);
      await noteEvent(session, "email_change_requested", user);
      return notice(
        session,
        msg`We have sent a link to the new address. Open it to finish the change.`,
      );
    },
  });

  return [
    verifying(services, "auth.verifyEmail", { method: "GET", input: "url", page: "verify-email" }),
    verifying(services, "auth.confirmEmail", { method: "POST", input: "body" }),
    resendVerification,
    changeEmail,
  ];
}
