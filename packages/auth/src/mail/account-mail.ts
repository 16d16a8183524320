import { type AccountMail, type Session, sendAccountMail } from "@plinth/core";
import { HOUR_MS, type Message, msg, type Row, render, type Text } from "@plinth/types";
import { keepSecret, makeSecret, type Secret } from "../data/secrets.ts";
import { signInNameOf } from "../data/sign-in-names.ts";
import { fromNow } from "../data/tables.ts";
import { projectOf } from "../data/users.ts";
import type { Services } from "../services.ts";

/* No mail holds text that a caller chose, so none can be used to send someone a message. */

interface Wording {
  readonly name: AccountMail["name"];
  readonly subject: Message;
  readonly opening: Message;
  readonly code?: string;
  /** The link, up to where the code goes. Without it, the code is to be typed in. */
  readonly path?: string;
  readonly closing?: Message;
}

interface Recipient {
  readonly to: string;
  readonly project: string | undefined;
}

function recipientOf(user: Row): Recipient {
  return { to: String(user.email), project: projectOf(user) };
}

async function post(
  { ownUrl, logger }: Services,
  session: Session,
  { to, project }: Recipient,
  { name, subject, opening, code = "", path, closing }: Wording,
): Promise<void> {
  // Never from the request, whose `Host` header anyone can choose.
  const base = session.engine.model.config.publicUrl ?? ownUrl();
  const where = project && `?project=${(await signInNameOf(session, project)) ?? project}`;
  const signInLink = `${base}/console/sign-in${where ?? ""}`;
  const link = path === undefined ? signInLink : base + path + code;

  const paragraphs: Text[] = [opening];
  if (path !== undefined) paragraphs.push(link, msg`If you are asked for a code, it is:`);
  if (code) paragraphs.push(code);
  if (project) paragraphs.push(msg`This is where you sign in:`, signInLink);
  paragraphs.push(closing ?? msg`If you did not expect this message, ignore it.`);

  const text = `${paragraphs.map((paragraph) => render(paragraph, session.translate)).join("\n\n")}\n`;
  const mail = {
    name,
    to,
    link,
    signInLink,
    code,
    text,
    subject: render(subject, session.translate),
  };
  // A mailed link names no project, and an erasure looks for a user's mail only in theirs.
  return sendAccountMail(session.as({ project }), mail, logger);
}

async function newToken(
  session: Session,
  kind: "verification" | "reset" | "new_email",
  user: Row,
  hours: number,
): Promise<string> {
  const secret = makeSecret(kind);
  await keepSecret(session, secret, user.id, fromNow(hours * HOUR_MS));
  return secret.text;
}

export async function mailVerification(
  services: Services,
  session: Session,
  user: Row,
): Promise<void> {
  await post(services, session, recipientOf(user), {
    name: "verify-email",
    subject: msg`Verify your email address`,
    opening: msg`If you have just signed up, open this link within 24 hours to activate your account:`,
    code: await newToken(session, "verification", user, 24),
    path: "/console/verify-email?token=",
  });
}

export async function mailReset(services: Services, session: Session, user: Row): Promise<void> {
  await post(services, session, recipientOf(user), {
    name: "reset-password",
    subject: msg`Choose a new password`,
    opening: msg`Open this link within an hour to choose a new password:`,
    code: await newToken(session, "reset", user, 1),
    path: "/console/reset-password?token=",
  });
}

export function mailInvitation(
  services: Services,
  session: Session,
  to: string,
  code: Secret,
): Promise<void> {
  return post(
    services,
    session,
    { to, project: session.caller.project },
    {
      name: "invitation",
      subject: msg`You are invited`,
      opening: msg`Open this link to accept your invitation:`,
      code: code.text,
      path: "/console/invitation?code=",
    },
  );
}

export function mailLoginCode(
  services: Services,
  session: Session,
  to: string,
  code: string,
): Promise<void> {
  return post(
    services,
    session,
    { to, project: session.caller.project },
    {
      name: "login-code",
      subject: msg`Your sign-in code`,
      opening: msg`Enter this code within ten minutes to sign in. Do not give it to anyone.`,
      code,
    },
  );
}

export async function mailNewAddress(
  services: Services,
  session: Session,
  user: Row,
  to: string,
): Promise<void> {
  await post(
    services,
    session,
    { ...recipientOf(user), to },
    {
      name: "change-email",
      subject: msg`Confirm your new email address`,
      opening: msg`If you have asked to use this address for your account, open this link within an hour:`,
      code: await newToken(session, "new_email", user, 1),
      path: "/console/verify-email?token=",
    },
  );
}

/** `user` is the record as it was, with the old address. */
export function mailAddressChanged(services: Services, session: Session, user: Row): Promise<void> {
  return post(services, session, recipientOf(user), {
    name: "email-changed",
    subject: msg`Your email address has changed`,
    opening: msg`Your account now has another email address, and this one no longer signs in.`,
    closing: msg`If you did not change it, tell the people who run the app at once.`,
  });
}
