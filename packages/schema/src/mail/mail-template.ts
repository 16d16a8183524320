import type { Placeholder, Template } from "../automation/template.ts";
import { fallbackChain } from "../i18n/negotiate.ts";

/** A `<name>.mail.md` file, or one of its translations. */
export interface MailWording {
  readonly subject: Template;
  /** Markdown. */
  readonly body: Template;
}

/** One mail, in all its languages. */
export interface MailTemplate {
  readonly name: string;
  /** Only an account mail can lack it, and then has Plinth's own. */
  readonly original: MailWording | undefined;
  /** By locale. */
  readonly translations: ReadonlyMap<string, MailWording>;
  readonly placeholders: readonly Placeholder[];
}

/** A template with one of these names replaces that mail of Plinth's. */
export const ACCOUNT_MAILS = [
  "verify-email",
  "reset-password",
  "invitation",
  "login-code",
  "change-email",
  "email-changed",
] as const;

export type AccountMailName = (typeof ACCOUNT_MAILS)[number];

export function isAccountMail(name: string | undefined): name is AccountMailName {
  return ACCOUNT_MAILS.some((each) => each === name);
}

/** `wanted` is a language tag, or a whole `Accept-Language` header. */
export function wordingFor(
  { original, translations }: MailTemplate,
  wanted: string | undefined,
  appLocale: string,
): MailWording | undefined {
  const chain = fallbackChain(wanted, appLocale, [...translations.keys()]);
  return chain.flatMap((locale) => translations.get(locale) ?? [])[0] ?? original;
}
