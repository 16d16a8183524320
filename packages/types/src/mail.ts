export interface Attachment {
  readonly filename: string;
  readonly content: Uint8Array;
  /** By default, what the file's name suggests. */
  readonly content_type?: string;
}

/** One email, as it goes out. */
export interface Mail {
  readonly from: string;
  /** One address. */
  readonly to: string;
  readonly subject: string;
  readonly text: string;
  readonly html?: string;
  readonly reply_to?: string;
  readonly attachments?: readonly Attachment[];
  /** The name of the template or account mail that it was made from. */
  readonly template?: string;
  /** The same on each try, so that a mail which arrives twice can be told for one. */
  readonly id?: string;
}

/** The mail server has refused a mail for good, so another try would not help. */
export class MailRefusedError extends Error {}

/** Sends an app's mail. The host holds one, as it holds a `FileStore`. */
export interface Mailer {
  /** Whether sending waits for another service, and so may take long. */
  readonly isRemote: boolean;
  /** Tries once, and resolves when the mail has been handed over. */
  send(mail: Mail): Promise<void>;
}
