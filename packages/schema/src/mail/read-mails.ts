import { placeholdersIn, readTemplate } from "../automation/template.ts";
import type { Variables } from "../config/environment.ts";
import type { Report } from "../diagnostics.ts";
import { canonicalLocale } from "../i18n/negotiate.ts";
import { block } from "../shapes/block.ts";
import { located, text } from "../shapes/shape.ts";
import type { AppFile } from "../source/discover.ts";
import { parse } from "../source/parse.ts";
import { readText, startOf } from "../source/read-file.ts";
import { didYouMean } from "../suggest.ts";
import { isAccountMail, type MailTemplate, type MailWording } from "./mail-template.ts";

interface MailContext {
  readonly variables: Variables;
  readonly report: Report;
}

const FRONT_MATTER = /^(\s*---[^\S\n]*\n(?:.*?\n)?)---[^\S\n]*(?:\n|$)/s;
/** A subject without quotes is taken as it stands. YAML would end `Order #7` at its `#`, and refuse `Re: {{title}}`. */
const BARE_SUBJECT = /(?<=^subject: +)[^"'|>\s].*/m;
const frontMatter = block({ subject: located(text) });

/** What an account mail can say. No text that a caller chose is among it, or anyone could send a stranger a message. */
const ACCOUNT_VALUES = ["link", "code", "email", "sign_in_link"];

function readWording(
  dir: string,
  { path }: AppFile,
  context: MailContext,
): MailWording | undefined {
  const { report } = context;
  const content = readText(dir, path, report)?.replace(/\r\n?/g, "\n");
  if (content === undefined) return undefined;
  const [whole = "", head = ""] = FRONT_MATTER.exec(content) ?? [];
  // The file may have been in the app before Plinth read such files.
  if (!/subject/i.test(head))
    return report.warn(
      startOf(path),
      "this file is not read, since a mail starts with a line `---`, a line `subject: …` and another `---`",
    );

  const node = parse(
    path,
    head.replace(BARE_SUBJECT, (subject) => JSON.stringify(subject.trim())),
    report,
  );
  const given = node && frontMatter(node, { report, key: "the front matter" });
  if (given && !given.has("subject")) report.error(given.placeOf(), "a mail needs a `subject`");
  const { value = "", place = startOf(path) } = given?.subject ?? {};
  const placeAt = (offset: number): typeof place => ({
    file: path,
    text: content,
    offset: whole.length + offset,
  });
  return {
    subject: readTemplate(value, () => place, context) ?? [],
    body: readTemplate(content.slice(whole.length), placeAt, context) ?? [],
  };
}

function checkAccountMail(
  mail: string,
  { subject, body }: MailWording,
  path: string,
  report: Report,
): void {
  const placeholders = placeholdersIn([...subject, ...body]);
  const unknown = placeholders.filter((each) => !ACCOUNT_VALUES.includes(each.path));
  for (const { path: name, place } of unknown)
    report.error(place, `an account mail has no \`${name}\`. ${didYouMean(name, ACCOUNT_VALUES)}`);
  const leadsOn = placeholders.some((each) => each.path === "link" || each.path === "code");
  if (!leadsOn && unknown.length === 0 && mail !== "email-changed")
    report.warn(
      startOf(path),
      "this mail has neither {{link}} nor {{code}}, so its reader cannot go on",
    );
}

/** `receipt.de` is a translation if there is a `receipt`. */
function nameAndLocale(stem: string, files: readonly AppFile[]): [string, string?] {
  const [, name = "", tag = ""] = /^(.+)\.([^.]+)$/.exec(stem) ?? [];
  const hasOriginal = isAccountMail(name) || files.some((file) => file.stem === name);
  const locale = hasOriginal && /^[a-z]{2,3}([-_]|$)/i.test(tag) ? canonicalLocale(tag) : undefined;
  return locale === undefined ? [stem] : [name, locale];
}

/** Reads the `*.mail.md` files, by name. */
export function readMails(
  dir: string,
  files: readonly AppFile[],
  context: MailContext,
): Map<string, MailTemplate> {
  const mails = new Map<string, MailTemplate>();
  for (const file of files) {
    const wording = readWording(dir, file, context);
    if (!wording) continue;
    const [name, locale] = nameAndLocale(file.stem, files);
    if (isAccountMail(name)) checkAccountMail(name, wording, file.path, context.report);

    const { original, translations = new Map(), placeholders = [] } = mails.get(name) ?? {};
    if (locale === undefined ? original : translations.has(locale))
      context.report.error(
        startOf(file.path),
        `another mail is called \`${file.stem}\` too; rename one`,
      );
    mails.set(name, {
      name,
      original: locale === undefined ? wording : original,
      translations:
        locale === undefined ? translations : new Map(translations).set(locale, wording),
      placeholders: [...placeholders, ...placeholdersIn([...wording.subject, ...wording.body])],
    });
  }
  return mails;
}
