import type { MailRequest } from "@plinth/types";
import { storeForLater } from "../../kernel/code/store-for-later.ts";
import type { Feature } from "../../kernel/feature.ts";
import { jobOf } from "../../kernel/queue/consumer.ts";
import { composeFromCode } from "./compose.ts";
import { MAIL_CONSUMER, queueMail } from "./send.ts";

/** Mail from templates or plain text. It is queued in the transaction that causes it, and handed to the host's `Mailer` afterwards. */
export const mail: Feature = {
  toolsFor: (outer) => ({
    /** A mistake is thrown at once, so that code which does not wait fails all the same. */
    mail(request: MailRequest): Promise<void> {
      const drafts = composeFromCode(outer, request);
      return storeForLater(outer, async (session) => {
        for (const draft of drafts) await queueMail(session, draft);
      });
    },
  }),
  consumer: (_engine, name) => (jobOf(name)?.kind === "mail" ? MAIL_CONSUMER : undefined),
};
