import {
  type Config,
  didYouMean,
  fillText,
  isEmail,
  type MailTemplate,
  type MailWording,
  toText,
  wordingFor,
} from "@plinth/schema";
import {
  isPlainObject,
  type Json,
  LimitError,
  type Mail,
  msg,
  own,
  quote,
  ValidationError,
  type Values,
  valueUnder,
} from "@plinth/types";
import { LogicError } from "../../kernel/code/errors.ts";
import { asJson } from "../../kernel/code/run-code.ts";
import type { Session } from "../../kernel/session.ts";
import { readParameters } from "../../records/plan/parameters.ts";
import { renderMarkdown } from "./markdown.ts";

const KEYS = [
  "to",
  "template",
  "data",
  "locale",
  "subject",
  "text",
  "reply_to",
  "attachments",
] as const;

type Request = Partial<Record<(typeof KEYS)[number], unknown>>;

/** The id of an upload, which is read when the mail goes out, or the bytes in base64. */
export type DraftAttachment =
  { file: string } | { filename: string; base64: string; content_type?: string };

/** A mail that is written, and waits to go out. */
export interface Draft extends Omit<Mail, "attachments" | "id"> {
  readonly attachments?: readonly DraftAttachment[];
}

export function senderIn({ mail, publicUrl = "http://localhost" }: Config): string {
  return mail?.from ?? `no-reply@${new URL(publicUrl).hostname}`;
}

function onOneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ").trim();
}

export function fillWording(
  config: Config,
  { subject, body }: MailWording,
  values: Values,
): Pick<Mail, "subject" | "text" | "html"> {
  return {
    subject: onOneLine(fillText(subject, values)),
    ...renderMarkdown(body, values, config.appName),
  };
}

/** A name in `data` goes before a field of the record. */
function valuesFor({ name, placeholders }: MailTemplate, data: Values, ofRecord: Values): Values {
  const entries = placeholders.map(({ path }): [string, Json] => {
    const keys = path.split(".");
    const value = Object.hasOwn(data, keys[0] ?? "") ? valueUnder(data, keys) : own(ofRecord, path);
    if (value !== undefined) return [path, value];
    throw new LogicError(
      msg`The mail ${quote(name)} needs ${quote(keys[0] ?? "")} in its \`data\`.`,
    );
  });
  return Object.fromEntries(entries);
}

function wordsOf(
  { engine: { model } }: Session,
  request: Request,
  ofRecord: Values,
): Pick<Mail, "subject" | "text" | "html" | "template"> {
  const { template: name, subject, text, data = {}, locale } = request;
  const isWritten =
    subject !== undefined && text !== undefined && request.data === undefined && !locale;
  if (name === undefined && isWritten)
    return { subject: onOneLine(toText(asJson(subject))), text: toText(asJson(text)) };
  if (name === undefined || subject !== undefined || text !== undefined || !isPlainObject(data))
    throw new LogicError(
      msg`A mail takes a \`template\` with its \`data\` and \`locale\`, or else a \`subject\` and a \`text\`.`,
    );

  const template = model.mails.get(String(name));
  const wording =
    template && wordingFor(template, locale ? String(locale) : undefined, model.config.locale);
  if (!template || !wording)
    throw new LogicError(
      msg`There is no mail ${quote(String(name))}. ${didYouMean(String(name), model.mails.keys())}`,
    );
  const given = Object.fromEntries(
    Object.entries(data).map(([key, value]) => [key, asJson(value)]),
  );
  return {
    ...fillWording(model.config, wording, valuesFor(template, given, ofRecord)),
    template: template.name,
  };
}

/** Nothing names a path or a URL to be fetched, so no value can make a mail carry one of the server's files. */
function readAttachment({ limits }: Session, given: unknown): DraftAttachment {
  const {
    id,
    filename,
    content,
    content_type: type,
  } = isPlainObject(given) ? given : ({} as Values);
  if (typeof id === "string" && content === undefined) return { file: id };
  const isContent = typeof content === "string" || content instanceof Uint8Array;
  if (typeof filename !== "string" || !isContent)
    throw new LogicError(
      msg`An attachment is an upload from a file field, or has a \`filename\` and its \`content\`.`,
    );
  const bytes = Buffer.from(content);
  if (bytes.length > limits.body_bytes)
    throw new LimitError(msg`The attachment has too many bytes.`, "body_bytes", limits);
  const content_type = type === undefined ? undefined : onOneLine(String(type));
  return { filename: onOneLine(filename), base64: bytes.toString("base64"), content_type };
}

/** One draft for each recipient. Their addresses are checked when they are sent. */
export function compose(session: Session, request: Request, ofRecord: Values = {}): Draft[] {
  const { to, reply_to: replyTo, attachments = [] } = request;
  const common = {
    ...wordsOf(session, request, ofRecord),
    from: senderIn(session.engine.model.config),
    reply_to: replyTo ? String(replyTo).trim() : undefined,
    attachments: [attachments]
      .flat(2)
      .flatMap((each) => (each ? readAttachment(session, each) : [])),
  };
  const addresses = [to].flat(2).map((address) => toText(asJson(address)).trim());
  return [...new Set(addresses)].map((address) => ({ ...common, to: address }));
}

/** The value is not repeated, since it may be anything that a caller has typed. */
export function checkAddresses({ to, reply_to: replyTo = to }: Draft): void {
  if (isEmail(to) && isEmail(replyTo)) return;
  const key = isEmail(to) ? "reply_to" : "to";
  throw new ValidationError(
    msg`A mail's ${quote(key)} must be one email address, such as name@example.com.`,
  );
}

export function composeFromCode(session: Session, given: unknown): Draft[] {
  const drafts = compose(session, readParameters(given, KEYS, "mail"));
  for (const draft of drafts) checkAddresses(draft);
  return drafts;
}
