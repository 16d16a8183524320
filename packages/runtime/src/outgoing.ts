import type { Host } from "@plinth/core";
import { isAccountMail } from "@plinth/schema";
import type { Json, Mail } from "@plinth/types";

/** A mail that a test app would have sent. */
export type SentMail = Omit<Mail, "id">;

/** A webhook that a test app would have sent. */
export interface SentWebhook {
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: { readonly type: string; readonly timestamp: string; readonly data: Json };
}

/** What a test app keeps in place of sending it. */
export class Outgoing {
  readonly mails: SentMail[] = [];
  readonly webhooks: SentWebhook[] = [];

  /** Account mail is still written to its folder, and reaches a mail server only if the test itself has named one. */
  intercept(host: Host, namesServer: boolean): void {
    const { mailer } = host;
    const passesOn = namesServer || !mailer.isRemote;
    host.mailer = {
      isRemote: passesOn && mailer.isRemote,
      send: async (mail) => {
        if (passesOn && isAccountMail(mail.template)) await mailer.send(mail);
        const { id: _, ...sent } = mail;
        this.mails.push(sent);
      },
    };
    host.sendWebhook = async (url, { headers, body }) => {
      this.webhooks.push({ url, headers, body: JSON.parse(body) });
      return new Response(null, { status: 204 });
    };
  }
}
