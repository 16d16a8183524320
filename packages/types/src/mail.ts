/** One email, in plain text. */
export interface Mail {
  readonly from: string;
  /** One address. */
  readonly to: string;
  readonly subject: string;
  readonly text: string;
}

/** Sends an app's mail. The host holds one, as it holds a `FileStore`. */
export interface Mailer {
  /** Whether sending waits for another service, and so may take long. */
  readonly isRemote: boolean;
  /** Resolves once the mail has been handed over. */
  send(mail: Mail): Promise<void>;
}
