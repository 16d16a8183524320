import { type Mail, type Mailer, MailRefusedError, reasonOf } from "@plinth/types";
import { messageOf } from "./message.ts";

const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 30_000 };

/** An SMTP reply of 500 or more is final. Anything else may pass. */
function isFinal(error: unknown): boolean {
  return error instanceof Error && "responseCode" in error && Number(error.responseCode) >= 500;
}

/** Sends mail through the server at an `smtp://` or `smtps://` URL. */
export class SmtpMailer implements Mailer {
  readonly isRemote = true;
  readonly #url: string;

  constructor(url: string) {
    this.#url = url;
  }

  async send(mail: Mail): Promise<void> {
    const { createTransport } = await import("nodemailer");
    try {
      await createTransport({ url: this.#url, ...TIMEOUTS }).sendMail(messageOf(mail));
    } catch (error) {
      throw isFinal(error) ? new MailRefusedError(reasonOf(error)) : error;
    }
  }
}
