import type { Session } from "@plinth/core";
import { type AccountMail, sendAccountMail } from "@plinth/core";
import { type Message, msg, type Row, render } from "@plinth/types";
import { keepSecret, makeSecret, type Secret } from "../data/secrets.ts";
import { fromNow } from "../data/tables.ts";
import type { Services } from "../services.ts";

/* No mail holds text that a caller chose, so none can be used to send someone a message. */

const HOUR_MS = 3_600_000;

interface Wording {
  readonly name: AccountMail["name"];
  readonly subject: Message;
  readonly opening: Message;
  /** The link, up to where the secret goes. */
  readonly path: string;
}

function post(
  { ownUrl, logger }: Services,
  session: Session,
  to: string,
  secret: Secret,
  { name, subject, opening, path }: Wording,
): Promise<void> {
  const { publicUrl } = session.engine.model.config;
  // Never from the request, whose `Host` header anyone can choose.
  const link = (publicUrl ?? ownUrl()) + path + secret.text;
  const paragraphs = [
    opening,
    link,
    msg`If you are asked for a code, it is:`,
    secret.text,
    msg`If you did not expect this message, ignore it.`,
  ];
  const text = `${paragraphs.map((paragraph) => render(paragraph, session.translate)).join("\n\n")}\n`;
  const mail = {
    name,
    to,
    link,
    code: secret.text,
    text,
    subject: render(subject, session.translate),
  };
  return sendAccountMail(session, mail, logger);
}

export async function mailVerification(
  services: Services,
  session: Session,
  user: Row,
): Promise<void> {
  const secret = makeSecret("verification");
  await keepSecret(session, secret, user.id, fromNow(24 * HOUR_MS));
  await post(services, session, String(user.email), secret, {
    name: "verify-email",
    subject: msg`Verify your email address`,
    opening: msg`If you have just signed up, open this link within 24 hours to activate your account:`,
    path: "/api/v1/auth/verify-email?token=",
  });
}

export async function mailReset(services: Services, session: Session, user: Row): Promise<void> {
  const secret = makeSecret("reset");
  await keepSecret(session, secret, user.id, fromNow(HOUR_MS));
  await post(services, session, String(user.email), secret, {
    name: "reset-password",
    subject: msg`Choose a new password`,
    opening: msg`Open this link within an hour to choose a new password:`,
    path: "/console/reset-password?token=",
  });
}

export function mailInvitation(
  services: Services,
  session: Session,
  to: string,
  code: Secret,
): Promise<void> {
  return post(services, session, to, code, {
    name: "invitation",
    subject: msg`You are invited`,
    opening: msg`Open this link to accept your invitation:`,
    path: "/console/invitation?code=",
  });
}
