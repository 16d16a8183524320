import { randomBytes } from "node:crypto";
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { BackgroundTasks, Session } from "@plinth/core";
import { type Logger, reasonOf } from "@plinth/types";
import { fromNow } from "../data/tables.ts";

export interface Letter {
  readonly to: string;
  readonly subject: string;
  readonly text: string;
  readonly link: string;
}

export interface MailOptions {
  readonly tasks: BackgroundTasks;
  readonly logger: Logger;
  /** Where mail is written when no SMTP server is configured. It is asked for only then. */
  mailFolder(): string;
  /** The base of links when the config has no `public_url`. */
  ownUrl(): string;
  /** Hears of each letter that was written to a file. */
  onMailWritten?(letter: Letter, file: string): void;
}

const RETRY_AFTER_MS = [1_000, 5_000];
const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 30_000 };

/** An SMTP reply of 500 or more is final. Anything else may pass. */
function isFinal(error: unknown): boolean {
  return error instanceof Error && "responseCode" in error && Number(error.responseCode) >= 500;
}

/** Sends mail once its transaction is committed. A letter holds a secret, so it is never queued in the database. */
export class Postman {
  readonly #options: MailOptions;

  constructor(options: MailOptions) {
    this.#options = options;
  }

  /** Never from the request, whose `Host` header anyone can choose. */
  linkTo({ engine }: Session, path: string): string {
    return (engine.model.config.publicUrl ?? this.#options.ownUrl()) + path;
  }

  post(session: Session, letter: Letter): void {
    const { url, from = `no-reply@${new URL(letter.link).hostname}` } =
      session.engine.model.config.mail ?? {};
    const { subject, text, to } = letter;
    const message = { from, to: { name: "", address: to }, subject, text };
    const { tasks, logger } = this.#options;
    const report = (error: unknown): void =>
      logger.error(
        { correlation_id: session.caller.request?.correlationId, subject, reason: reasonOf(error) },
        "mail was not sent",
      );

    // The reply does not wait for a mail server, whose delay would tell that there is such an account.
    session.unit?.afterCommit(() =>
      url
        ? void tasks.start(this.#send(url, message), report)
        : this.#write(letter, message).catch(report),
    );
  }

  async #send(url: string, message: object): Promise<void> {
    const { createTransport } = await import("nodemailer");
    const transport = createTransport({ url, ...TIMEOUTS });
    for (const pause of RETRY_AFTER_MS) {
      try {
        return void (await transport.sendMail(message));
      } catch (error) {
        if (isFinal(error)) throw error;
        await sleep(pause);
      }
    }
    await transport.sendMail(message);
  }

  async #write(letter: Letter, message: object): Promise<void> {
    const { createTransport } = await import("nodemailer");
    const composed = await createTransport({ streamTransport: true, buffer: true }).sendMail(
      message,
    );
    const folder = this.#options.mailFolder();
    const file = join(
      folder,
      `${fromNow(0).replaceAll(":", "-")}-${randomBytes(4).toString("hex")}.eml`,
    );
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(file, composed.message, { mode: 0o600 });
    this.#options.onMailWritten?.(letter, file);
  }
}
