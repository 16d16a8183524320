import type { Flat } from "./query.ts";

/** A JSON Schema that is written in place, so that its literal type is known. */
export interface SchemaLiteral {
  readonly [keyword: string]: unknown;
}

interface Scalars {
  string: string;
  number: number;
  integer: number;
  boolean: boolean;
  null: null;
}

type RequiredIn<Schema> = Schema extends { required: readonly (infer Key)[] } ? Key : never;

/** Once defaults are filled in, a key that has one is always there. */
type Present<Schema, Properties, IsFilled> =
  | RequiredIn<Schema>
  | (IsFilled extends true
      ? {
          [Key in keyof Properties]: Properties[Key] extends { default: unknown } ? Key : never;
        }[keyof Properties]
      : never);

type ObjectFrom<Schema, IsFilled> = Schema extends { properties: infer Properties }
  ? Flat<
      {
        -readonly [Key in keyof Properties as Key extends Present<Schema, Properties, IsFilled>
          ? Key
          : never]: FromSchema<Properties[Key], IsFilled>;
      } & {
        -readonly [Key in keyof Properties as Key extends Present<Schema, Properties, IsFilled>
          ? never
          : Key]?: FromSchema<Properties[Key], IsFilled>;
      }
    >
  : {
      [key: string]: Schema extends { additionalProperties: infer Other extends object }
        ? FromSchema<Other, IsFilled>
        : unknown;
    };

type OfType<Schema, Type, IsFilled> = Type extends "object"
  ? ObjectFrom<Schema, IsFilled>
  : Type extends "array"
    ? (Schema extends { items: infer Item } ? FromSchema<Item, IsFilled> : unknown)[]
    : Scalars[Type & keyof Scalars];

/** The type of the values that a JSON Schema allows. What it cannot say more about is `unknown`. */
export type FromSchema<Schema, IsFilled = true> = Schema extends { const: infer Value }
  ? Value
  : Schema extends { enum: readonly (infer Value)[] }
    ? Value
    : Schema extends { type: infer Type }
      ? OfType<Schema, Type extends readonly (infer Each)[] ? Each : Type, IsFilled>
      : Schema extends { anyOf: readonly (infer Each)[] } | { oneOf: readonly (infer Each)[] }
        ? FromSchema<Each, IsFilled>
        : unknown;
