import {
  BoundedPattern,
  compileJsonSchema,
  PatternTimeout,
  type SchemaCheck,
} from "@plinth/schema";
import {
  checkJsonSize,
  isPlainObject,
  type Json,
  type JsonSchema,
  type Limits,
  msg,
  own,
  quote,
  type Scalar,
  shorten,
  type Text,
  textsIn,
} from "@plinth/types";
import type { ErrorObject } from "ajv";
import { InvalidRecordError, type Problem } from "../problems.ts";
import { REDACTED, scalarsIn } from "./redact.ts";

/** The schemas that say something about one value: the one given, and all that it refers to or combines. */
function branchesOf(
  schema: Json | undefined,
  root: JsonSchema,
  found = new Set<JsonSchema>(),
): JsonSchema[] {
  if (!isPlainObject(schema) || found.has(schema)) return [];
  found.add(schema);
  const { $ref, anyOf = [], oneOf = [], allOf = [], then = [], else: otherwise = [] } = schema;
  const path =
    typeof $ref === "string" && $ref.startsWith("#") ? $ref.split("/").slice(1) : undefined;
  const referred = path?.reduce<Json | undefined>(
    (at, key) => (isPlainObject(at) ? own(at, decodeURIComponent(key)) : undefined),
    root,
  );
  for (const each of [referred, anyOf, oneOf, allOf, then, otherwise].flat())
    branchesOf(each, root, found);
  return [...found];
}

function keyMatches(pattern: string, key: string): boolean {
  try {
    return new BoundedPattern(pattern, "u").test(key);
  } catch (error) {
    if (!(error instanceof PatternTimeout)) throw error;
    throw new InvalidRecordError([
      { rule: "pattern", field: null, message: msg`${quote(key)} ${error.reason}.` },
    ]);
  }
}

/** What a schema says about the value under a key. Nothing, if it does not provide for the key. */
function schemasUnder(
  { properties, patternProperties, additionalProperties }: JsonSchema,
  key: string,
): Json[] {
  const named = isPlainObject(properties) ? own(properties, key) : undefined;
  const matching = Object.entries(
    isPlainObject(patternProperties) ? patternProperties : {},
  ).flatMap(([pattern, schema]) => (keyMatches(pattern, key) ? [schema] : []));
  const stated = named === undefined ? matching : [named, ...matching];
  return stated.length === 0 && additionalProperties ? [additionalProperties] : stated;
}

type Reason = (params: ErrorObject["params"]) => Text | undefined;
const beyondBound: Reason = ({ comparison, limit }) => msg`must be ${comparison} ${limit}`;

/** Ajv's own messages are in English only, so they serve just for the rarer keywords. */
const REASONS: Readonly<Record<string, Reason>> = {
  enum: ({ allowedValues }) => msg`must be one of: ${allowedValues.join(", ")}`,
  type: ({ type }) => msg`must be of the type ${String(type)}`,
  format: ({ format }) => msg`must have the format ${format}`,
  // A match that ran out of time names no pattern, and has its own message.
  pattern: ({ pattern }) => pattern && msg`must match the pattern ${pattern}`,
  minimum: beyondBound,
  maximum: beyondBound,
  exclusiveMinimum: beyondBound,
  exclusiveMaximum: beyondBound,
  minLength: ({ limit }) => msg`must have at least ${limit} characters`,
  maxLength: ({ limit }) => msg`must have at most ${limit} characters`,
  minItems: ({ limit }) => msg`must have at least ${limit} items`,
  maxItems: ({ limit }) => msg`must have at most ${limit} items`,
};

function problemFrom({ instancePath, params, keyword, message }: ErrorObject): Problem {
  const named: unknown = params.missingProperty ?? params.additionalProperty;
  const field = [
    ...shorten(instancePath).split("/").slice(1),
    ...(named === undefined ? [] : [String(named)]),
  ].join(".");
  const subject = quote(field || "input");
  if (keyword === "required")
    return { rule: keyword, field, message: msg`${subject} is required.` };
  if (keyword === "additionalProperties")
    return {
      rule: "unknown_field",
      field,
      message: msg`There is no ${subject} here. Leave it out.`,
    };
  const reason = own(REASONS, keyword)?.(params) ?? message ?? keyword;
  return { rule: keyword, field: field || null, message: msg`${subject} ${reason}.` };
}

function fromText(
  texts: readonly string[],
  types: readonly string[],
  item: (text: string) => Json,
  limits: Limits,
): Json {
  const [text = ""] = texts;
  if (
    texts.length === 1 &&
    !types.includes("string") &&
    /^\s*(-?\d|[[{]|true$|false$|null$)/.test(text)
  ) {
    checkJsonSize(text, msg`The URL`, limits);
    try {
      const parsed: Json = JSON.parse(text);
      if (Array.isArray(parsed) || (types.length > 0 && !types.includes("array"))) return parsed;
    } catch {
      // It stays text, for the schema to refuse by name.
    }
  }
  if (types.includes("array"))
    return (texts.length > 1 ? texts : text.split(",").filter(Boolean)).map(item);
  return texts.length > 1 ? [...texts] : text;
}

const MOST_PROBLEMS = 100;
/** Of a value with more parts, only the first problem is sought, since each part could have several. */
const MOST_PARTS = 2_000;

/** What is left of `room` once the value's parts are counted. Counting stops below zero. */
function roomAfter(value: Json, room: number): number {
  if (typeof value !== "object" || value === null) return room - 1;
  let left = room - 1;
  for (const item of Array.isArray(value) ? value : Object.values(value)) {
    if (left < 0) break;
    left = roomAfter(item, left);
  }
  return left;
}

function compile(schema: JsonSchema, allErrors: boolean): SchemaCheck {
  return compileJsonSchema(schema, {
    allErrors,
    useDefaults: true,
    keywords: [{ keyword: "sensitive", schemaType: "boolean" }],
  });
}

/** A JSON Schema that a command, query or event is held to. */
export class Contract {
  readonly schema: JsonSchema;
  readonly hasSecrets: boolean;
  readonly #findAll: SchemaCheck;
  #findFirst: SchemaCheck | undefined;

  /** Throws if it is not a usable schema. */
  constructor(schema: JsonSchema) {
    this.schema = schema;
    this.hasSecrets = JSON.stringify(schema).includes('"sensitive":true');
    this.#findAll = compile(schema, true);
  }

  /** Fills in the defaults, in the value itself. */
  problemsIn(value: Json): Problem[] {
    return this.#checkFor(value)(value).slice(0, MOST_PROBLEMS).map(problemFrom);
  }

  /** Without the keys that the schema does not name. An object for which it names none stays whole. */
  cut(value: Json, schemas: readonly Json[] = [this.schema]): Json {
    const branches = this.#branches(schemas);
    if (Array.isArray(value))
      return value.map((item, at) => this.cut(item, itemSchemas(branches, at)));
    if (
      !isPlainObject(value) ||
      !branches.some(
        (each) => each.properties || each.patternProperties || "additionalProperties" in each,
      )
    )
      return value;
    const entries = Object.entries(value).flatMap(([key, item]) => {
      const under = branches.flatMap((branch) => schemasUnder(branch, key));
      return under.length > 0 ? [[key, this.cut(item, under)]] : [];
    });
    return Object.fromEntries(entries);
  }

  /** With `[REDACTED]` for each sensitive value, which is added to `secrets`. */
  redact(value: Json, secrets: Scalar[] = [], schemas: readonly Json[] = [this.schema]): Json {
    const branches = this.#branches(schemas);
    if (value !== null && branches.some(({ sensitive }) => sensitive === true)) {
      for (const secret of scalarsIn(value)) secrets.push(secret);
      return REDACTED;
    }
    if (Array.isArray(value))
      return value.map((item, at) => this.redact(item, secrets, itemSchemas(branches, at)));
    if (!isPlainObject(value)) return value;
    const under = (key: string): Json[] => branches.flatMap((branch) => schemasUnder(branch, key));
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, this.redact(item, secrets, under(key))]),
    );
  }

  /** A parameter of a URL, as the type that the schema gives its name. A list may be repeated, or have commas. */
  coerce(name: string, texts: readonly string[], limits: Limits): Json {
    const typesOf = (branches: readonly JsonSchema[]): string[] =>
      branches.flatMap(({ type, enum: values }) => [
        ...textsIn(type),
        ...(Array.isArray(values) ? values.map((value) => typeof value) : []),
      ]);
    const branches = this.#branches(
      this.#branches([this.schema]).flatMap((branch) => schemasUnder(branch, name)),
    );
    const itemTypes = typesOf(this.#branches(itemSchemas(branches, 0)));
    const item = (text: string): Json => fromText([text], itemTypes, String, limits);
    return fromText(texts, typesOf(branches), item, limits);
  }

  #checkFor(value: Json): SchemaCheck {
    if (roomAfter(value, MOST_PARTS) >= 0) return this.#findAll;
    this.#findFirst ??= compile(this.schema, false);
    return this.#findFirst;
  }

  #branches(schemas: readonly Json[]): JsonSchema[] {
    return schemas.flatMap((schema) => branchesOf(schema, this.schema));
  }
}

function itemSchemas(branches: readonly JsonSchema[], at: number): Json[] {
  return branches.flatMap(({ prefixItems, items }) => {
    const listed = [prefixItems, items].find(Array.isArray)?.[at];
    return listed ?? (Array.isArray(items) ? [] : (items ?? []));
  });
}
