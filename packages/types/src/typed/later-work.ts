import type { FileValue } from "../files.ts";
import type { Argument, InputOf, NameInCode } from "./operations.ts";
import type { AppSchema } from "./schema.ts";

/** When a job runs, and by what it can be found again. */
export interface JobOptions {
  /** A length of time, such as `30s`, `15m`, `2h` or `3d`. */
  readonly after?: string;
  /** A bare date is the start of that day in the config's time zone. */
  readonly at?: Date | string;
  /** A job with the same key, in the same project, is replaced. */
  readonly key?: string;
}

export interface Enqueue<S extends AppSchema> {
  /** Runs a command later, as trusted code, with retries. */
  <Name extends NameInCode<S>>(
    command: Name,
    ...rest: Argument<InputOf<S, Name>, [options?: JobOptions]>
  ): Promise<void>;
  /** Removes the job with this key, and says whether there was one. */
  cancel(key: string): Promise<boolean>;
}

/** Bytes or text that the code has made, or the value of a file field. */
export type MailAttachment =
  | {
      readonly filename: string;
      readonly content: string | Uint8Array;
      readonly content_type?: string;
    }
  | Pick<FileValue, "id">;

/** What `mail` takes: a `<name>.mail.md` file with the values of its placeholders, or a subject and a text. */
export type MailRequest = {
  /** Each address gets a mail of its own. */
  readonly to: string | readonly string[];
  readonly reply_to?: string | null;
  readonly attachments?: readonly (MailAttachment | null)[];
} & (
  | { readonly template: string; readonly data?: object; readonly locale?: string | null }
  | { readonly subject: string; readonly text: string }
);

/** Work that a hook or handler leaves for later. It is stored in the running transaction, and so is done only if that commits. */
export interface LaterWork<S extends AppSchema> {
  readonly enqueue: Enqueue<S>;
  mail(request: MailRequest): Promise<void>;
}
