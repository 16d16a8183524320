import { type Json, Message, render, type Translate } from "@plinth/types";
import { LRUCache } from "lru-cache";
import type { Place } from "../source/node.ts";
import { fallbackChain } from "./negotiate.ts";
import { RUNTIME_LOCALES, runtimeMessages } from "./runtime-messages.ts";

/** Where a text stands in a translation file, starting with its object's name. */
export type PhrasePath = readonly string[];

/** A text as an object file gives it: once, or by locale. */
export type Wording = string | ReadonlyMap<string, string>;

/** JSON in which some texts are still to be translated. */
export type Described =
  null | boolean | number | string | Message | readonly Described[] | Description;
export type Description = { readonly [key: string]: Described };

export interface Translation {
  readonly text: string;
  /** Absent for one that stands in an object file, or that comes with the runtime. */
  readonly place?: Place;
}

/** No name holds a tab, and an option's value, which may, always comes last. */
export function keyOf(path: PhrasePath): string {
  return path.join("\t");
}

export function localize(described: Described, translate: Translate): Json {
  if (described instanceof Message) return render(described, translate);
  if (Array.isArray(described)) return described.map((item) => localize(item, translate));
  if (typeof described !== "object" || described === null) return described;
  return Object.fromEntries(
    Object.entries(described).map(([key, item]) => [key, localize(item, translate)]),
  );
}

/** An app's translatable texts, and their translations. */
export class Phrasebook {
  readonly appLocale: string;
  /** Every text that can be translated, by key. An optional one need not be. */
  readonly sources: Map<string, { path: PhrasePath; text: string; isOptional: boolean }> =
    new Map();
  /** By locale, and then by key. */
  readonly translations: Map<string, Map<string, Translation>> = new Map();
  readonly #byHeader = new LRUCache<string, Translate>({ max: 100 });

  constructor(appLocale: string) {
    this.appLocale = appLocale;
  }

  /** Files a text under its path. One that the runtime can translate by itself is a `Message`. */
  phrase(path: PhrasePath, wording: Wording | Message): Message {
    const key = keyOf(path);
    if (wording instanceof Message) {
      this.sources.set(key, { path, text: wording.template, isOptional: true });
      return new Message(wording.template, [key, ...wording.keys]);
    }
    const text = typeof wording === "string" ? wording : this.#original(key, wording);
    this.sources.set(key, { path, text, isOptional: text === "" });
    return new Message(text, [key]);
  }

  /** Files each language's text, and gives the one that stands for all. */
  #original(key: string, byLocale: ReadonlyMap<string, string>): string {
    for (const [locale, text] of byLocale) this.add(locale, key, { text });
    const locales = [...byLocale.keys()];
    const locale = [...fallbackChain(undefined, this.appLocale, locales), "en", ...locales].find(
      (each) => byLocale.has(each),
    );
    return byLocale.get(locale ?? "") ?? "";
  }

  /** Makes phrases of those values that are texts for people. */
  phrases(path: PhrasePath, values: Description): Description {
    const entries = Object.entries(values).map(([key, value]) => {
      const isProse =
        typeof value === "string" &&
        ["label", "description", "help_text", "confirm_text"].includes(key);
      return [key, isProse ? this.phrase([...path, key], value) : value];
    });
    return Object.fromEntries(entries);
  }

  add(locale: string, key: string, translation: Translation): void {
    const known = this.translations.get(locale) ?? new Map<string, Translation>();
    this.translations.set(locale, known.set(key, translation));
  }

  /** For an `Accept-Language` header, or one locale. With neither, for the app's own locale. */
  translator(header = ""): Translate {
    const cached = this.#byHeader.get(header);
    if (cached) return cached;
    const chain = fallbackChain(header, this.appLocale, [
      ...this.translations.keys(),
      ...RUNTIME_LOCALES,
    ]);
    const translate: Translate = (keys) => {
      for (const locale of chain) {
        for (const key of keys) {
          const text =
            this.translations.get(locale)?.get(key)?.text ?? runtimeMessages(locale)?.[key];
          if (text) return text;
        }
      }
      return undefined;
    };
    this.#byHeader.set(header, translate);
    return translate;
  }
}
