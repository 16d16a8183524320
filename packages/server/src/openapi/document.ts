import { type Authentication, type Session, schemas, viewOf } from "@plinth/core";
import {
  isPlainObject,
  type Json,
  type JsonSchema,
  own,
  textsIn,
  type Values,
} from "@plinth/types";
import { typeName } from "../graphql/names.ts";
import { describeFileRoutes } from "./file-routes.ts";
import { type Described, describeRoutes } from "./routes.ts";

const SCHEMAS = "#/components/schemas";

/** Keywords under which a key is no keyword. */
const HOLD_DATA = ["const", "enum", "default", "examples", "ai_context"];
const HOLD_NAMES = ["properties", "patternProperties", "dependentSchemas", "$defs", "definitions"];

const ERROR: JsonSchema = {
  type: "object",
  properties: {
    error: schemas.exactly({
      code: schemas.TEXT,
      message: schemas.TEXT,
      details: schemas.ANY_OBJECT,
    }),
  },
  required: ["error"],
};

const SECURITY = {
  token: { type: "http", scheme: "bearer", bearerFormat: "JWT" },
  apiKey: { type: "apiKey", in: "header", name: "X-API-Key" },
  developerKey: { type: "apiKey", in: "header", name: "X-Developer-Key" },
  operatorKey: { type: "apiKey", in: "header", name: "X-Operator-Key" },
};

/** The schemas that have a name. Wherever one of them stands in another, it becomes a reference. */
class Components {
  readonly schemas: Record<string, Json> = { Error: ERROR };
  readonly #names = new Map<unknown, string>();
  readonly #used = new Set<string>();

  name(schema: JsonSchema, wanted: string): void {
    let name = wanted;
    while (name === "Error" || this.#used.has(name)) name += "_";
    this.#used.add(name);
    this.#names.set(schema, name);
  }

  /** `root` is what a schema's own `#/$defs/…` must start with, now that it is part of a larger document. */
  place(schema: Json, root = "#"): Json {
    if (Array.isArray(schema)) return schema.map((each) => this.place(each, root));
    if (!isPlainObject(schema)) return schema;
    const name = this.#names.get(schema);
    if (name === undefined) return this.#copy(schema, root);
    this.schemas[name] ??= this.#copy(schema, `${SCHEMAS}/${name}`);
    return { $ref: `${SCHEMAS}/${name}` };
  }

  #copy({ nullable, ...schema }: Values, root: string): Json {
    const placeEach = (named: Json): Json =>
      Object.fromEntries(
        Object.entries(Object(named)).map(([name, each]) => [name, this.place(each as Json, root)]),
      );
    const entries = Object.entries(schema).flatMap(([key, value]) => {
      if (key === "$id" || key === "$schema") return [];
      if (key === "$ref") return [[key, String(value).replace(/^[^#]*#?/, root)]];
      if (key === "type" && nullable === true) return [[key, [...textsIn(value), "null"]]];
      if (HOLD_DATA.includes(key)) return [[key, value]];
      return [[key, HOLD_NAMES.includes(key) ? placeEach(value) : this.place(value, root)]];
    });
    return Object.fromEntries(entries);
  }
}

function asJsonContent(schema: Json): Json {
  return { "application/json": { schema } };
}

function describe(session: Session, route: Described, components: Components): Json {
  const { operation, path, url, body, status = 200, output = operation.output(session) } = route;
  const inPath = [...path.matchAll(/\/:(\w+)/g)].map(([, name = ""]) => name);
  const { procedure } = operation;
  // A parameter's schema is reached through the whole input, which holds what it may refer to.
  const whole = procedure && (components.place(procedure.input.schema) as Values).$ref;
  const propertiesOf = (schema?: JsonSchema): Values =>
    isPlainObject(schema?.properties) ? schema.properties : {};
  function parameter(name: string, place: string, required: boolean): Json {
    const schema = components.place(
      own(propertiesOf(url ?? (procedure && body)), name) ?? schemas.TEXT,
      String(whole ?? "#"),
    );
    const isJson = isPlainObject(schema) && textsIn(schema.type).includes("object");
    return {
      name,
      in: place,
      required,
      ...(isJson ? { content: asJsonContent(schema) } : { schema }),
    };
  }
  const headers = [
    ...(session.engine.model.config.tenancy ? ["X-Project-ID"] : []),
    ...(route.method === "POST" && operation.kind === "write" ? ["Idempotency-Key"] : []),
  ];
  const inUrl = Object.keys(propertiesOf(url)).filter((name) => !inPath.includes(name));
  const stillRequired = textsIn(body?.required).filter((name) => !inPath.includes(name));
  const sent =
    body && procedure && inPath.length > 0
      ? components.place({ ...body, required: stillRequired }, String(whole))
      : body && components.place(body);

  return {
    operationId: route.id,
    summary: operation.description,
    tags: [route.tag],
    parameters: [
      ...headers.map((name) => ({ name, in: "header", schema: schemas.TEXT })),
      ...inPath.map((name) => parameter(name, "path", true)),
      ...inUrl.map((name) => parameter(name, "query", textsIn(url?.required).includes(name))),
    ],
    ...(sent && {
      requestBody: {
        required: !(procedure || operation.action) || stillRequired.length > 0,
        content: asJsonContent(sent),
      },
    }),
    responses: {
      [status]: {
        description: "It succeeded.",
        ...(status !== 204 && { content: asJsonContent(components.place(output)) }),
      },
      default: { description: "It failed.", content: asJsonContent({ $ref: `${SCHEMAS}/Error` }) },
    },
  };
}

/** OpenAPI 3.1 for what this caller may use. */
export function openApiFor(session: Session, authentication: Authentication): Json {
  const components = new Components();
  for (const object of session.objects()) {
    const [shape, name] = [viewOf(session, object), typeName(object.shortName ?? object.name)];
    for (const [schema, suffix] of [
      [shape.record, ""],
      [shape.create, "Create"],
      [shape.update, "Update"],
    ] as const)
      components.name(schema, name + suffix);
  }
  for (const { name, input, output } of session.engine.logic.procedures.values()) {
    components.name(input.schema, `${typeName(name)}Input`);
    if (output) components.name(output.schema, `${typeName(name)}Result`);
  }

  const paths: Record<string, Values> = {};
  for (const route of describeRoutes(session, authentication)) {
    const path = route.path.replace(/\/:(\w+)/g, "/{$1}");
    paths[path] = {
      ...paths[path],
      [route.method.toLowerCase()]: describe(session, route, components),
    };
  }
  Object.assign(paths, describeFileRoutes(session, { $ref: `${SCHEMAS}/Error` }));

  return {
    openapi: "3.1.0",
    info: {
      title: "Plinth API",
      version: "1",
      description: "What this caller may use. Another credential gets another document.",
    },
    // Relative to the document, which is under /api.
    servers: [{ url: ".." }],
    security: [{}, ...Object.keys(SECURITY).map((name) => ({ [name]: [] }))],
    paths,
    components: { schemas: components.schemas, securitySchemes: SECURITY },
  };
}
