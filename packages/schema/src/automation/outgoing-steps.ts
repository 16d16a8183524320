import { checkWebhookSecret } from "../config/events.ts";
import { isEmail } from "../fields/formats.ts";
import { type Block, block } from "../shapes/block.ts";
import { described, schemaOf } from "../shapes/described.ts";
import {
  type Located,
  listOf,
  located,
  mismatch,
  oneOrMore,
  type Reading,
  type Shape,
  text,
  unread,
  unreadAs,
} from "../shapes/shape.ts";
import { type Node, type ScalarNode, without } from "../source/node.ts";
import { lineOf } from "../source/read-file.ts";
import { didYouMean } from "../suggest.ts";
import type { StepAction } from "./automation.ts";
import { recordData } from "./data-steps.ts";
import type { StepValues } from "./step-values.ts";
import { fillText, placeholdersIn, type Template } from "./template.ts";

/* The steps whose work leaves the app once the run is committed: `mail` and `webhook`. */

const scalar: Shape<ScalarNode> = described(
  () => schemaOf(text),
  (node, reading) =>
    (text(node, reading) && node.kind === "scalar" ? node : undefined) || undefined,
);

interface MailSettings {
  to: ScalarNode[];
  template: Located<string>;
  data: Node;
  subject: string;
  text: string;
  locale: string;
  reply_to: ScalarNode;
  attachments: Node;
}

export const mailBlock: Shape<Block<MailSettings>> = block<MailSettings>({
  to: oneOrMore(scalar),
  template: located(text),
  data: recordData,
  subject: text,
  text,
  locale: text,
  reply_to: scalar,
  attachments: unreadAs(() => schemaOf(listOf(text))),
});

/** A record's id may be an address, so a lookup is only doubted. */
function checkAddressFields(addresses: readonly ScalarNode[], values: StepValues): void {
  for (const address of addresses) {
    const field = values.fieldIn(address);
    if (field && (field.type === "lookup" || field.type === "master_detail"))
      values.context.report.warn(
        address.place,
        `\`${field.name}\` holds the id of a record; name that record's address, as in "{{${field.name}.email}}"`,
      );
  }
}

function checkAttachments(node: Node, values: StepValues): void {
  for (const item of node.kind === "list" ? node.items : [node]) {
    if (item.kind !== "scalar" || item.value === null) continue;
    const field = values.fieldIn(item);
    const mayBeFile = field ? field.file || field.type === "json" : item.text.startsWith("{{");
    if (!mayBeFile)
      values.context.report.error(
        item.place,
        'an attachment is the value of a file field, as in "{{invoice}}"',
      );
  }
}

export function readMail(node: Node, values: StepValues, reading: Reading): StepAction | undefined {
  const { report, mails, variables } = values.context;
  const given = mailBlock(node, reading);
  if (!given || node.kind !== "map") return undefined;
  const { to = [], reply_to: replyTo = [], template: named, data, has } = given;
  if (!has("to")) report.error(node.place, "`mail` needs `to`");
  for (const { text: address, place } of [to, replyTo].flat()) {
    if (!address.includes("{{") && !isEmail(variables.inText(address, place) ?? "a@b.c"))
      report.error(
        place,
        'this must be one email address, or a placeholder as in "{{customer.email}}"',
      );
  }
  const isWritten = has("subject") && has("text") && !has("data") && !has("locale");
  if (has("template") ? has("subject") || has("text") : !isWritten)
    report.error(
      node.place,
      "`mail` takes a `template` with its `data` and `locale`, or else a `subject` and a `text`",
    );
  if (data && data.kind !== "map")
    mismatch(data, { ...reading, key: "data" }, "a map of names and values");

  const template = named && mails.get(named.value);
  if (named && !template)
    return report.error(
      named.place,
      `there is no ${named.value}.mail.md. ${didYouMean(named.value, mails.keys())}`,
    );
  for (const placeholder of template?.placeholders ?? []) {
    const [first = ""] = placeholder.path.split(".");
    if (data?.kind !== "map" || !data.entries.has(first)) values.add(placeholder);
  }
  const notes = [...node.entries.keys()].filter((key) =>
    /^(x-|description$|ai_context$)/.test(key),
  );
  const message = values.fill(without(node, ["template", ...notes]));
  checkAddressFields([to, replyTo].flat(), values);
  if (given.attachments) checkAttachments(given.attachments, values);
  return { kind: "mail", template, message };
}

type WebhookSettings = Record<"url" | "secret", ScalarNode> & Record<"headers" | "body", Node>;

export const webhookBlock: Shape<Block<WebhookSettings>> = block<WebhookSettings>({
  url: scalar,
  secret: scalar,
  headers: recordData,
  body: unread,
});

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const OWN_HEADER =
  /^(webhook-(id|timestamp|signature)|host|content-length|transfer-encoding|connection|keep-alive|upgrade|expect)$/i;

/** The URL is not repeated, since it may have come from the environment and hold a secret. */
function faultInUrl(url: Template): string | undefined {
  const [start] = url;
  const hasFixedHost = typeof start === "string" && /^https?:\/\/[^/?#\\]+[/?]/i.test(start);
  if (placeholdersIn(url).length > 0 && !hasFixedHost)
    return "a URL's host cannot come from a record; put placeholders after the host and a `/`";
  const sample = fillText(url, {});
  if (!/^https?:\/\/[^\s/]\S*$/i.test(sample) || !URL.canParse(sample))
    return "`url` must be an address that starts with http:// or https://";
  const { username, password } = new URL(sample);
  return username || password
    ? "a `url` cannot hold a password; send it under `headers`, as Authorization"
    : undefined;
}

function readHeaders(
  node: Node | undefined,
  values: StepValues,
  reading: Reading,
): Map<string, Template> {
  const headers = new Map<string, Template>();
  if (node && node.kind !== "map") mismatch(node, reading, "a map of names and texts");
  for (const [name, entry] of node?.kind === "map" ? node.entries : []) {
    const refuse = (message: string): void => reading.report.error(lineOf(entry.place), message);
    const value = scalar(entry.node, { ...reading, key: name });
    const template = (value && values.template(value)) ?? [];
    if (!HEADER_NAME.test(name)) refuse(`\`${name}\` cannot be the name of a header`);
    else if (OWN_HEADER.test(name))
      refuse(`Plinth sets the header \`${name}\` itself; leave it out`);
    else if (/[^ -~]/.test(fillText(template, {})))
      refuse(`the header \`${name}\` can hold only printable ASCII`);
    headers.set(name.toLowerCase(), template);
  }
  return headers;
}

export function readWebhook(
  node: Node,
  values: StepValues,
  reading: Reading,
): StepAction | undefined {
  const { report, variables } = values.context;
  const given = webhookBlock(node, reading);
  if (!given) return undefined;
  if (!given.has("url")) report.error(node.place, "`webhook` needs a `url`");
  if (!given.has("secret"))
    report.warn(
      lineOf(node.place),
      "this webhook is not signed, so its receiver cannot tell who sent it; give it a `secret`",
    );

  const url = given.url && values.template(given.url);
  const fault = url && faultInUrl(url);
  if (fault) report.error(lineOf(given.placeOf("url")), fault);
  const secret = given.secret && variables.inText(given.secret.text, given.secret.place);
  const action = {
    secret:
      secret === undefined ? secret : checkWebhookSecret(secret, given.placeOf("secret"), report),
    headers: readHeaders(given.headers, values, { ...reading, key: "headers" }),
    body: given.body && values.fill(given.body),
  };
  return url && given.url && { ...action, kind: "webhook", written: given.url.text, url };
}
