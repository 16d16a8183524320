import { randomBytes } from "node:crypto";
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Mail, Mailer } from "@plinth/types";
import { messageOf } from "./message.ts";

export interface FolderMailerOptions {
  /** Asked for only when there is mail to write. */
  folder(): string;
  onWritten(mail: Mail, file: string): void;
}

/** Writes each mail to a private `.eml` file, for an app that has no mail server. */
export class FolderMailer implements Mailer {
  readonly isRemote = false;
  readonly #options: FolderMailerOptions;

  constructor(options: FolderMailerOptions) {
    this.#options = options;
  }

  async send(mail: Mail): Promise<void> {
    const { createTransport } = await import("nodemailer");
    const transport = createTransport({ streamTransport: true, buffer: true });
    const { message } = await transport.sendMail(messageOf(mail));
    const folder = this.#options.folder();
    const time = new Date().toISOString().replaceAll(":", "-");
    const file = join(folder, `${time}-${randomBytes(4).toString("hex")}.eml`);
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(file, message, { mode: 0o600 });
    this.#options.onWritten(mail, file);
  }
}
