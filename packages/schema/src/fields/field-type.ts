import {
  isStorableText,
  type Json,
  type JsonSchema,
  type Message,
  msg,
  type Storage,
  type Text,
} from "@plinth/types";
import type { Report } from "../diagnostics.ts";
import type { Phrasebook } from "../i18n/phrasebook.ts";
import type { Computed, Field, Lookup, ObjectModel } from "../model.ts";
import type { Linker } from "../objects/linker.ts";
import type { Block, BlockOptions, Keys } from "../shapes/block.ts";
import type { FileRules } from "./file.ts";

/** Why a value does not fit. It never holds the value, which may be a secret. */
export class Refusal {
  /** The key that was broken, such as `max_length`, or `type`. */
  readonly rule: string;
  /** Completes a sentence that starts with the field's label. */
  readonly reason: Text;
  /** The author's own wording, which replaces that sentence. */
  readonly message: Text | undefined;

  constructor(rule: string, reason: Text, message?: Text) {
    this.rule = rule;
    this.reason = reason;
    this.message = message;
  }
}

/** Names a value's JSON type, for a message. */
export function describeValue(value: unknown): Message {
  if (value === null) return msg`null`;
  if (value === undefined) return msg`undefined`;
  if (Array.isArray(value)) return msg`a list`;
  if (typeof value === "string")
    return isStorableText(value)
      ? msg`text`
      : msg`text with a NUL character or half of a surrogate pair`;
  if (typeof value === "number") return msg`a number`;
  if (typeof value === "boolean") return msg`a boolean`;
  return typeof value === "object" ? msg`an object` : msg`a value that JSON cannot hold`;
}

export function wrongType(expected: Message, value: unknown): Refusal {
  return new Refusal("type", msg`must be ${expected}, not ${describeValue(value)}`);
}

/** What a type makes of one field's settings. `Field` explains the keys. */
export interface Codec {
  readonly storage: Storage;
  readonly schema: JsonSchema;
  parse(value: unknown): Json | Refusal;
  readonly normalize?: (text: string) => string;
  /** Defaults that are worked out for each record, by the word that asks for them. */
  readonly dynamicDefaults?: Readonly<Record<string, NonNullable<Field["defaultValue"]>>>;
  /** The settings as they apply, where that differs from how they were given. */
  readonly settings?: Readonly<Record<string, Json>>;
  readonly sortsNaturally?: boolean;
  readonly lookup?: Lookup;
  readonly file?: FileRules;
  readonly required?: true;
  readonly secret?: true;
  readonly unique?: true;
  readonly sensitive?: boolean;
  readonly computed?: Computed;
  readonly isLive?: boolean;
  /** The fields that a computed value comes from. */
  readonly reads?: readonly Field[];
}

export interface FieldContext {
  readonly report: Report;
  readonly linker: Linker;
  readonly phrasebook: Phrasebook;
  readonly owner: ObjectModel;
  readonly name: string;
  readonly required: boolean;
}

/** All that Plinth knows about one field type. */
export interface FieldType<Settings> extends BlockOptions {
  /** The name that the docs teach, then its other spellings. */
  readonly names: readonly [string, ...string[]];
  /** It is built only after all objects are linked, since it reads other fields. */
  readonly isComputed?: true;
  /** The keys that it takes besides the common ones. */
  readonly keys: Keys<Settings>;
  /** Gives nothing if the settings cannot work, and reports why. */
  build(settings: Block<Settings>, context: FieldContext): Codec | undefined;
}

export const CURRENT_USER: NonNullable<Codec["dynamicDefaults"]> = {
  "$current_user.id": (caller) => caller.user?.id ?? null,
};

/** The same codec for a list of its values, in which each value stands once. */
export function listCodec(item: Codec): Codec {
  return {
    ...item,
    storage: { kind: item.storage.kind === "text" ? "list" : "json" },
    schema: { type: "array", items: item.schema },
    dynamicDefaults: {},
    parse(value) {
      if (!Array.isArray(value)) return wrongType(msg`a list`, value);
      const items = new Set<Json>();
      for (const [at, each] of value.entries()) {
        const parsed = item.parse(each);
        if (parsed instanceof Refusal) {
          return new Refusal(parsed.rule, msg`item ${at + 1} ${parsed.reason}`);
        }
        items.add(parsed);
      }
      return [...items];
    },
  };
}
