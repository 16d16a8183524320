import type { JsonSchema } from "@plinth/types";

/* Each shape carries its JSON Schema, so that what an editor offers is what the loader takes. */

const schemas = new WeakMap<object, () => JsonSchema>();

export function described<Shape extends object>(schema: () => JsonSchema, shape: Shape): Shape {
  schemas.set(shape, schema);
  return shape;
}

/** A shape that says nothing of itself takes anything. */
export function schemaOf(shape: object): JsonSchema {
  return schemas.get(shape)?.() ?? {};
}

export function either(...shapes: object[]): JsonSchema {
  return { anyOf: shapes.map(schemaOf) };
}

/** Stands for a schema that is given once for the whole file, by `editor/schemas.ts`. */
export function named(name: string): () => JsonSchema {
  return () => ({ $ref: `#/definitions/${name}` });
}
