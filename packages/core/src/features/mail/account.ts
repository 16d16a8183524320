import { type AccountMailName, type MailWording, type Template, wordingFor } from "@plinth/schema";
import { type Logger, reasonOf } from "@plinth/types";
import { runApart } from "../../kernel/code/ambient.ts";
import { QueueAttempt } from "../../kernel/queue/attempt.ts";
import type { Session } from "../../kernel/session.ts";
import { type Draft, fillWording, senderIn } from "./compose.ts";
import { MAIL_CONSUMER, queueMail } from "./send.ts";

/** A mail of Plinth's own that carries a link, with the words that it has unless the app has a template for it. */
export interface AccountMail {
  readonly name: AccountMailName;
  readonly to: string;
  readonly link: string;
  readonly code: string;
  /** Where the reader signs in from then on. */
  readonly signInLink: string;
  readonly subject: string;
  readonly text: string;
}

/** Other values stay text, but the links are Plinth's own, and should be clickable where they stand alone. */
function withLinkLinked({ subject, body }: MailWording): MailWording {
  const linked = body.flatMap((part, at): Template => {
    const isBare =
      typeof part !== "string" &&
      part.path.endsWith("link") &&
      !/([[(<`]|\]: *)$/.test(String(body[at - 1]));
    return isBare ? ["[", part, "](", part, ")"] : [part];
  });
  return { subject, body: linked };
}

function draftOf(
  { engine: { model }, caller }: Session,
  { name, to, link, code, signInLink, ...own }: AccountMail,
): Draft {
  const { config, mails } = model;
  const template = mails.get(name);
  const wording = template && wordingFor(template, caller.locale, config.locale);
  const words = wording
    ? fillWording(config, withLinkLinked(wording), {
        link,
        code,
        email: to,
        sign_in_link: signInLink,
      })
    : own;
  return { ...words, to, from: senderIn({ ...config, publicUrl: link }), template: name };
}

/**
 * Sends the mail once the session's transaction is committed. For a mail server it is queued, and no reply waits for
 * that, whose delay would tell that there is such an account. A file is written before the reply.
 */
export async function sendAccountMail(
  session: Session,
  mail: AccountMail,
  logger: Logger,
): Promise<void> {
  const { engine, caller, unit } = session;
  if (!unit) throw new Error("Account mail needs a transaction.");
  const { mailer, tasks } = engine.host;
  const draft = draftOf(session, mail);
  const report = (error: unknown): void =>
    logger.error(
      { correlation_id: caller.request?.correlationId, mail: mail.name, reason: reasonOf(error) },
      "mail was not sent",
    );
  if (!mailer.isRemote)
    return unit.afterCommit(() => tasks.start(mailer.send({ ...draft, attachments: [] }), report));

  // The first try starts at once, so that an app which closes waits for it.
  const attempt = new QueueAttempt(engine, await queueMail(session, draft));
  unit.afterCommit(
    () =>
      void tasks.start(
        runApart(() => attempt.by(MAIL_CONSUMER)),
        report,
      ),
  );
}
