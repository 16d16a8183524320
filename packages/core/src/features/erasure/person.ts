import { isPlainObject, type Json, type Row } from "@plinth/types";
import { scalarsIn } from "../../kernel/code/redact.ts";

/** Someone whose account has been erased. */
export interface Person {
  readonly id: string;
  /** Their last address, and those before it. */
  readonly emails: readonly string[];
  readonly name: string | null;
  readonly project: string | null;
  readonly erasedAt: string;
}

const ERASED_NAME = "[erased]";

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/** Not as a part of a longer address, such as `joann@…` for `ann@…`. */
function addressPattern(emails: readonly string[]): RegExp {
  const [before, after] = [String.raw`[\p{L}\p{N}][._%+-]?`, String.raw`[.-]?[\p{L}\p{N}]`];
  return new RegExp(`(?<!${before})(?:${emails.map(literal).join("|")})(?!${after})`, "giu");
}

/** Not as a part of a longer word, in the scripts that put spaces between words. */
function namePattern(name: string): RegExp {
  const letter = String.raw`[\p{Cased}\p{N}_]`;
  return new RegExp(`(?<!${letter})${literal(name)}(?!${letter})`, "gu");
}

function mapTexts(value: Json, change: (text: string) => string): Json {
  if (typeof value === "string") return change(value);
  if (Array.isArray(value)) return value.map((item) => mapTexts(item, change));
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [
      key,
      key === "id" ? item : mapTexts(item as Json, change),
    ]),
  );
}

/** Finds one person's address and name in stored values, and replaces them. */
export class Scrubber {
  readonly person: Person;
  readonly #address: RegExp;
  readonly #name: RegExp | undefined;

  constructor(person: Person) {
    this.person = person;
    this.#address = addressPattern(person.emails);
    this.#name = person.name === null ? undefined : namePattern(person.name);
  }

  /**
   * A name belongs to many people, so it is only theirs in a row that also has their id or address. And a project's
   * owner can give a user any address, so that says nothing about a row outside the project.
   */
  concerns(row: Row): boolean {
    const { id, emails, project } = this.person;
    const text = JSON.stringify(row);
    if (text.includes(id)) return true;
    if (project !== null && "project" in row && !text.includes(project)) return false;
    const hasAddress = (value: Json): boolean => String(value).search(this.#address) >= 0;
    const lowered = text.toLowerCase();
    return emails.some((email) => lowered.includes(email)) && scalarsIn(row).some(hasAddress);
  }

  /** The stand-in is an address too, so that a record in the trash can still be restored. */
  scrub(value: Json): Json {
    const standIn = `erased-${this.person.id.replace(/\W/g, "").slice(-12)}@erased.invalid`;
    return mapTexts(value, (text) => {
      const rest = text.replace(this.#address, standIn);
      return this.#name ? rest.replace(this.#name, ERASED_NAME) : rest;
    });
  }
}
