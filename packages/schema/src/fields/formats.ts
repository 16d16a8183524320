import { msg, readDate, readDatetime } from "@plinth/types";
import { Refusal } from "./field-type.ts";

export type FormatName = "email" | "url" | "phone" | "uuid" | "date" | "iso8601";

const LONGEST_EMAIL = 254;
const EMAIL_LOCAL = /^[^\s\p{C}@"(),:;<>[\\\].]+(\.[^\s\p{C}@"(),:;<>[\\\].]+)*$/u;
const DOMAIN_LABEL = /^(?!-)[\p{L}\p{M}\p{N}-]{1,63}(?<!-)$/u;
const PHONE = /^\+?[\d ()./-]{3,32}(?:(?:x|ext\.? ?|#)\d{1,6})?$/i;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

export function isEmail(text: string): boolean {
  if (text.length > LONGEST_EMAIL) return false;
  const [local = "", domain = "", ...rest] = text.split("@");
  const labels = domain.split(".");
  return (
    rest.length === 0 &&
    EMAIL_LOCAL.test(local) &&
    labels.length > 1 &&
    labels.every((label) => DOMAIN_LABEL.test(label))
  );
}

function isUrl(text: string, protocols: readonly string[]): boolean {
  // The URL parser drops blanks and supplies slashes, but it is the text that gets stored.
  if (/[\s\p{Cc}]/u.test(text) || /^https?:(?!\/\/[^/])/i.test(text) || !URL.canParse(text))
    return false;
  return protocols.includes(new URL(text).protocol.slice(0, -1));
}

function isPhone(text: string): boolean {
  return PHONE.test(text) && text.replace(/\D/g, "").length >= 3;
}

export function checkFormat(
  format: FormatName,
  text: string,
  protocols: readonly string[],
): Refusal | undefined {
  const unless = (fits: unknown, reason: Refusal["reason"]): Refusal | undefined =>
    fits ? undefined : new Refusal("format", reason);
  switch (format) {
    case "email":
      return unless(isEmail(text), msg`must be an email address, such as name@example.com`);
    case "url":
      return unless(
        isUrl(text, protocols),
        msg`must be a full URL with one of these protocols: ${protocols.join(", ")}`,
      );
    case "phone":
      return unless(isPhone(text), msg`must be a phone number, such as +1 202 555 0100`);
    case "uuid":
      return unless(UUID.test(text), msg`must be a UUID`);
    case "date":
      return unless(readDate(text), msg`must be a real date, written as 2026-03-01`);
    case "iso8601":
      return unless(
        readDatetime(text),
        msg`must be a real date and time, written as 2026-03-01T08:30:00Z`,
      );
  }
}
