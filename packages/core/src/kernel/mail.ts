import { type Logger, type Mail, reasonOf } from "@plinth/types";
import type { Session } from "./session.ts";

/** Sends the mail once the session's transaction is committed, or at once if it has none. It may hold a secret, so it is never stored. A failure is logged. */
export function mailAfterCommit(
  { engine, caller, unit }: Session,
  mail: Mail,
  logger: Logger,
): void {
  const report = (error: unknown): void =>
    logger.error(
      {
        correlation_id: caller.request?.correlationId,
        subject: mail.subject,
        reason: reasonOf(error),
      },
      "mail was not sent",
    );
  const send = (): Promise<void> | undefined => {
    const { mailer, tasks } = engine.host;
    const sending = tasks.start(mailer.send(mail), report);
    // The reply does not wait for a mail server, whose delay would tell that there is such an account.
    return mailer.isRemote ? undefined : sending;
  };
  if (unit) unit.afterCommit(send);
  else void send();
}
