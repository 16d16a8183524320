import { type Session, schemas } from "@plinth/core";
import type { ObjectModel } from "@plinth/schema";
import type { JsonSchema, Values } from "@plinth/types";

/* The routes that take or give a file, and so are no operations of the catalog. */

const { COUNT, FLAG, TEXT, exactly, listOf, objectOf } = schemas;
const FORMAT = { enum: ["csv", "json", "jsonl", "xlsx"] };
const WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const BYTES = { "application/octet-stream": { schema: { type: "string", format: "binary" } } };
const IMPORTED = objectOf(
  {
    count: COUNT,
    created: COUNT,
    updated: COUNT,
    dry_run: FLAG,
    notes: listOf(TEXT),
    ...schemas.WARNINGS,
  },
  ["count", "created", "updated", "dry_run", "notes"],
);
const IMPORT_OPTIONS = {
  format: FORMAT,
  dry_run: FLAG,
  automations: FLAG,
  upsert_on: TEXT,
  ignore: TEXT,
  map: listOf(TEXT),
  null: listOf(TEXT),
  sheet: TEXT,
  encoding: TEXT,
  delimiter: { enum: ["comma", "semicolon", "tab", "pipe"] },
  decimal: { enum: ["point", "comma"] },
  date_order: { enum: ["dmy", "mdy", "ymd"] },
};
const UPLOAD = exactly({ object: TEXT, field: TEXT, file: { type: "string", format: "binary" } });
const UPLOADED = exactly({
  data: exactly({ id: TEXT, name: TEXT, size: COUNT, type: TEXT, url: TEXT }),
});

interface FileRoute {
  readonly method: "get" | "post";
  readonly path: string;
  readonly id: string;
  readonly summary: string;
  readonly tag: string;
  readonly url?: Record<string, JsonSchema>;
  readonly takes?: Values;
  readonly gives: Values;
}

function asJson(schema: JsonSchema): Values {
  return { "application/json": { schema } };
}

function transfersOf({ access }: Session, object: ObjectModel): FileRoute[] {
  const tag = object.shortName ?? object.name;
  const base = `/api/data/${encodeURIComponent(tag)}`;
  const routes: FileRoute[] = [];
  if (access.allows(object, "create"))
    routes.push({
      method: "post",
      path: `${base}/import`,
      id: `${object.name}.import`,
      summary: `${object.label}: Creates a file's records, all or none`,
      tag,
      url: IMPORT_OPTIONS,
      takes: BYTES,
      gives: asJson(IMPORTED),
    });
  if (access.allows(object, "read"))
    routes.push({
      method: "get",
      path: `${base}/export`,
      id: `${object.name}.export`,
      summary: `${object.label}: Gives the matching records as a file`,
      tag,
      url: {
        format: FORMAT,
        filter: TEXT,
        search: TEXT,
        fields: TEXT,
        sort: TEXT,
        time_zone: TEXT,
      },
      gives: {
        "text/csv": { schema: TEXT },
        "application/x-ndjson": { schema: TEXT },
        [WORKBOOK]: BYTES["application/octet-stream"],
        ...asJson(listOf(schemas.ANY_OBJECT)),
      },
    });
  return routes;
}

const UPLOADS: readonly FileRoute[] = [
  {
    method: "post",
    path: "/api/files/upload",
    id: "system.uploadFile",
    summary: "Takes a file for one field",
    tag: "files",
    takes: { "multipart/form-data": { schema: UPLOAD } },
    gives: asJson(UPLOADED),
  },
  {
    method: "get",
    path: "/api/files/{id}",
    id: "system.downloadFile",
    summary: "Gives a file, or a range of it",
    tag: "files",
    gives: BYTES,
  },
];

export function describeFileRoutes(session: Session, error: JsonSchema): Record<string, Values> {
  const objects = session.objects();
  const routes = [
    ...objects.flatMap((object) => transfersOf(session, object)),
    ...(objects.some(({ files }) => files.length > 0) ? UPLOADS : []),
  ];
  const paths = routes.map(({ method, path, id, summary, tag, url = {}, takes, gives }) => {
    const parameters = [
      ...(session.engine.model.config.tenancy
        ? [{ name: "X-Project-ID", in: "header", schema: TEXT }]
        : []),
      ...(path.endsWith("{id}") ? [{ name: "id", in: "path", required: true, schema: TEXT }] : []),
      ...Object.entries(url).map(([name, schema]) => ({ name, in: "query", schema })),
    ];
    const responses = {
      200: { description: "It succeeded.", content: gives },
      default: { description: "It failed.", content: asJson(error) },
    };
    return [
      path,
      {
        [method]: {
          operationId: id,
          summary,
          tags: [tag],
          parameters,
          ...(takes && { requestBody: { required: true, content: takes } }),
          responses,
        },
      },
    ];
  });
  return Object.fromEntries(paths);
}
