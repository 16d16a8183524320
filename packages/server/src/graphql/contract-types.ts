import { isPlainObject, type Json, type JsonSchema, textsIn } from "@plinth/types";
import {
  GraphQLEnumType,
  GraphQLInputObjectType,
  type GraphQLInputType,
  GraphQLList,
  GraphQLNonNull,
  type GraphQLNullableType,
  GraphQLObjectType,
  type GraphQLOutputType,
  GraphQLString,
} from "graphql";
import { cleanName, LEGAL_NAME, typeName } from "./names.ts";
import { scalarFor } from "./scalars.ts";
import { valueAt } from "./scope.ts";

type Use = "input" | "output" | "broadcast";

/** A schema that allows null beside one other thing, as that thing. */
function withoutNull(given: Json | undefined): { schema: JsonSchema; isNullable: boolean } {
  const schema = isPlainObject(given) ? (given as JsonSchema) : {};
  const branches = Array.isArray(schema.anyOf)
    ? schema.anyOf.filter((each) => !isPlainObject(each) || each.type !== "null")
    : [];
  if (branches.length === 1) return { schema: withoutNull(branches[0]).schema, isNullable: true };
  const types = textsIn(schema.type).filter((type) => type !== "null");
  return {
    schema: { ...schema, type: types.length === 1 ? (types[0] ?? null) : null },
    isNullable: typeof schema.type !== "string" || schema.nullable === true,
  };
}

/** The GraphQL types for the JSON Schemas of commands, queries, actions and events. What GraphQL cannot say stays JSON. */
export class ContractTypes {
  readonly #taken: Set<string>;

  constructor(taken: Set<string>) {
    this.#taken = taken;
  }

  input(name: string, schema: JsonSchema): GraphQLInputType {
    return this.#typeFor(name, { type: "object", ...schema }, "input") as GraphQLInputType;
  }

  output(name: string, schema: JsonSchema | undefined, use: Use = "output"): GraphQLOutputType {
    return this.#typeFor(name, schema, use) as GraphQLOutputType;
  }

  #typeFor(name: string, given: Json | undefined, use: Use): GraphQLNullableType {
    const { schema } = withoutNull(given);
    const isRedacted =
      schema.sensitive === true || (isPlainObject(given) && given.sensitive === true);
    if (use === "broadcast" && isRedacted) return GraphQLString;
    if (Array.isArray(schema.enum))
      return (
        this.#enumFor(
          name,
          schema.enum.filter((value) => value !== null),
        ) ?? scalarFor(schema.type, schema)
      );
    if (schema.type === "array" && isPlainObject(schema.items) && !schema.prefixItems)
      return new GraphQLList(this.#typeFor(`${name}Item`, schema.items, use));
    return (
      (schema.type === "object" && this.#objectFor(name, schema, use)) ||
      scalarFor(schema.type, schema)
    );
  }

  #enumFor(name: string, values: readonly Json[]): GraphQLEnumType | undefined {
    const named = new Map(
      values.map((value) => [
        cleanName(String(value).replace(/(?<=[a-z])(?=[A-Z])/g, "_")).toUpperCase(),
        { value },
      ]),
    );
    if (
      values.length === 0 ||
      named.size < values.length ||
      values.some((value) => typeof value !== "string")
    )
      return undefined;
    return new GraphQLEnumType({ name: this.#claim(name), values: Object.fromEntries(named) });
  }

  #objectFor(name: string, schema: JsonSchema, use: Use): GraphQLNullableType | undefined {
    const properties = Object.entries(isPlainObject(schema.properties) ? schema.properties : {});
    const isOpen =
      textsIn(schema.required).some((key) => !properties.some(([name]) => name === key)) ||
      schema.additionalProperties ||
      schema.patternProperties ||
      schema.allOf ||
      schema.anyOf ||
      schema.oneOf;
    if (properties.length === 0 || isOpen || properties.some(([key]) => !LEGAL_NAME.test(key)))
      return undefined;
    const own = this.#claim(name);
    const fields = properties.map(([key, given]) => {
      const { schema: property, isNullable } = withoutNull(given);
      const type = this.#typeFor(name + typeName(key), given, use);
      const isNeeded =
        textsIn(schema.required).includes(key) &&
        !isNullable &&
        !(use === "input" && "default" in property);
      return [
        key,
        {
          type: isNeeded ? new GraphQLNonNull(type) : type,
          description: textsIn(property.description)[0],
          ...(use !== "input" && { resolve: valueAt(key) }),
        },
      ];
    });
    const config = {
      name: own,
      description: textsIn(schema.description)[0],
      fields: Object.fromEntries(fields),
    };
    return use === "input" ? new GraphQLInputObjectType(config) : new GraphQLObjectType(config);
  }

  #claim(wanted: string): string {
    let name = wanted;
    while (this.#taken.has(name)) name += "_";
    this.#taken.add(name);
    return name;
  }
}
