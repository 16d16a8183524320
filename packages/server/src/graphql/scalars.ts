import type { Field } from "@plinth/schema";
import { type JsonSchema, own, type StorageKind } from "@plinth/types";
import {
  GraphQLBoolean,
  GraphQLFloat,
  GraphQLInt,
  GraphQLList,
  GraphQLNonNull,
  GraphQLScalarType,
  GraphQLString,
} from "graphql";

/* These pass values through. Core checks them, as it does for every protocol. */

export const JSON_VALUE: GraphQLScalarType = new GraphQLScalarType({
  name: "JSON",
  description: "Any JSON value.",
});

const SAFE_INT = new GraphQLScalarType({
  name: "SafeInt",
  description: "A whole number up to 2^53, which may be too large for Int.",
});

const BY_KIND: Readonly<Record<Exclude<StorageKind, "list">, GraphQLScalarType>> = {
  text: GraphQLString,
  integer: SAFE_INT,
  float: GraphQLFloat,
  decimal: GraphQLFloat,
  boolean: GraphQLBoolean,
  date: new GraphQLScalarType({ name: "Date", description: "A day, as in 2026-03-01." }),
  time: new GraphQLScalarType({ name: "Time", description: "A time of day, as in 14:30:00." }),
  datetime: new GraphQLScalarType({
    name: "DateTime",
    description: "An instant, as in 2026-03-01T14:30:00.000Z.",
  }),
  json: JSON_VALUE,
};

export function typeOfField({
  storage: { kind },
}: Field): GraphQLScalarType | GraphQLList<GraphQLNonNull<GraphQLScalarType>> {
  return kind === "list" ? new GraphQLList(new GraphQLNonNull(GraphQLString)) : BY_KIND[kind];
}

const REFERENCE = new GraphQLScalarType({
  name: "_Reference",
  description: 'A record\'s id, or one of its keys, as in {email: "a@example.com"}.',
});

/** A lookup with `lookup_by` takes more than it gives. */
export function inputTypeOf(field: Field): ReturnType<typeof typeOfField> {
  if (!field.lookup?.by.length) return typeOfField(field);
  return field.storage.kind === "list" ? new GraphQLList(new GraphQLNonNull(REFERENCE)) : REFERENCE;
}

export function scalarFor(type: unknown, { minimum, maximum }: JsonSchema): GraphQLScalarType {
  if (type === "integer")
    return Math.abs(Number(minimum)) < 2 ** 31 && Math.abs(Number(maximum)) < 2 ** 31
      ? GraphQLInt
      : SAFE_INT;
  return (
    own({ string: GraphQLString, number: GraphQLFloat, boolean: GraphQLBoolean }, String(type)) ??
    JSON_VALUE
  );
}
