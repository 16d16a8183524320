import { setTimeout as sleep } from "node:timers/promises";
import type { Mail, Mailer } from "@plinth/types";
import { messageOf } from "./message.ts";

const RETRY_AFTER_MS = [1_000, 5_000];
const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 30_000 };

/** An SMTP reply of 500 or more is final. Anything else may pass. */
function isFinal(error: unknown): boolean {
  return error instanceof Error && "responseCode" in error && Number(error.responseCode) >= 500;
}

/** Sends mail through the server at an `smtp://` or `smtps://` URL, and tries three times. */
export class SmtpMailer implements Mailer {
  readonly isRemote = true;
  readonly #url: string;

  constructor(url: string) {
    this.#url = url;
  }

  async send(mail: Mail): Promise<void> {
    const { createTransport } = await import("nodemailer");
    const transport = createTransport({ url: this.#url, ...TIMEOUTS });
    for (const pause of RETRY_AFTER_MS) {
      try {
        return void (await transport.sendMail(messageOf(mail)));
      } catch (error) {
        if (isFinal(error)) throw error;
        await sleep(pause);
      }
    }
    await transport.sendMail(messageOf(mail));
  }
}
