import { buffer } from "node:stream/consumers";
import { type Attachment, MailRefusedError, PlinthError, reasonOf, shorten } from "@plinth/types";
import type { Attempt } from "../../kernel/queue/consumer.ts";
import { type Consumer, jobConsumer } from "../../kernel/queue/consumer.ts";
import type { QueueEntry } from "../../kernel/queue/entry.ts";
import { enqueue } from "../../kernel/queue/queue.ts";
import { OVER_A_DAY, RetryAfter } from "../../kernel/queue/retries.ts";
import type { Session } from "../../kernel/session.ts";
import { findDownload } from "../files/download.ts";
import { checkAddresses, type Draft, type DraftAttachment } from "./compose.ts";

/** Each template has a lane of its own, so that a password reset does not wait behind a newsletter. A mail may hold a secret, and is encrypted. */
export function queueMail(session: Session, draft: Draft): Promise<QueueEntry> {
  const data = { to: shorten(draft.to.toWellFormed().replaceAll("\0", "")) };
  const payload = session.engine.host.vault.encrypt(draft);
  return enqueue(session, jobConsumer("mail", draft.template ?? "text"), { data, payload });
}

async function loadAttachment(session: Session, attachment: DraftAttachment): Promise<Attachment> {
  if ("base64" in attachment) {
    const { base64, ...rest } = attachment;
    return { ...rest, content: Buffer.from(base64, "base64") };
  }
  const { name, type, size, open } = await findDownload(session, attachment.file);
  const content = size === 0 ? Buffer.alloc(0) : await buffer(await open({ start: 0, end: size }));
  return { filename: name, content_type: type, content };
}

async function send(attempt: Attempt): Promise<void> {
  const { session, entry } = attempt;
  const { vault, mailer } = session.engine.host;
  const draft = vault.decrypt<Draft>(await attempt.payload());
  try {
    checkAddresses(draft);
    const attachments: Attachment[] = [];
    for (const each of draft.attachments ?? [])
      attachments.push(await loadAttachment(session, each));
    await mailer.send({ ...draft, attachments, id: entry.id });
  } catch (error) {
    const isFinal =
      error instanceof MailRefusedError || (error instanceof PlinthError && error.status < 500);
    throw isFinal ? new RetryAfter(Infinity, reasonOf(error)) : error;
  }
}

export const MAIL_CONSUMER: Consumer = {
  retries: OVER_A_DAY,
  width: 4,
  handle: (attempt) => attempt.leased(() => send(attempt)),
};
