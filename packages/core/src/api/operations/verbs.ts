import { type Action, invalid, type ObjectModel } from "@plinth/schema";
import {
  isPlainObject,
  type Json,
  type JsonSchema,
  msg,
  NotFoundError,
  quote,
  type ReadyJson,
  type Row,
} from "@plinth/types";
import type { Session } from "../../kernel/session.ts";
import { history } from "../../records/audit/history.ts";
import { readBoolean, readParameters } from "../../records/plan/parameters.ts";
import { aggregate, distinct } from "../../records/read/aggregate.ts";
import { pageAsJson, recordAsJson } from "../../records/read/as-json.ts";
import { count, find, findById, page } from "../../records/read/find.ts";
import { recordRights } from "../../records/read/record-rights.ts";
import { transitions } from "../../records/rules/transitions.ts";
import { listTrash } from "../../records/trash/trash.ts";
import * as writes from "../../records/write/entry-points.ts";
import type { ExpectedVersions } from "../../records/write/lock.ts";
import { hashAllPasswords, hashPasswords } from "../../records/write/passwords.ts";
import type { ObjectView } from "./object-view.ts";
import * as schemas from "./schemas.ts";

/** An operation that every object has. Its input and output are those of the REST routes. */
export interface Verb {
  readonly action: Action;
  readonly description: string;
  input(view: ObjectView): JsonSchema;
  output(view: ObjectView): JsonSchema;
  prepare?(session: Session, object: ObjectModel, input: unknown): Promise<unknown>;
  run(session: Session, object: ObjectModel, input: unknown): Promise<Json>;
  runAsJson?(session: Session, object: ObjectModel, input: unknown): Promise<ReadyJson>;
}

export type VerbName =
  | "find"
  | "findOne"
  | "count"
  | "distinct"
  | "aggregate"
  | "create"
  | "createMany"
  | "update"
  | "upsert"
  | "delete"
  | "updateMany"
  | "deleteMany"
  | "transitions"
  | "rights"
  | "history"
  | "trash"
  | "restore";

const { ANY_OBJECT, COUNT, FILTER, FLAG, NAMES, TEXT, ZONE, exactly, listOf, objectOf } = schemas;
const COUNTED = objectOf({ count: COUNT, ...schemas.WARNINGS }, ["count"]);
const VERSIONS: JsonSchema = { anyOf: [COUNT, listOf(COUNT)] };

export function noSuchRecord(object: ObjectModel, id?: unknown): NotFoundError {
  if (id === undefined) return new NotFoundError(msg`No record of ${quote(object.name)} matches.`);
  return new NotFoundError({
    message: msg`${quote(object.name)} has no record ${quote(String(id))}.`,
    details: { id: String(id) },
  });
}

async function found(answer: Promise<Json>, object: ObjectModel, id?: unknown): Promise<Json> {
  return (await answer) ?? Promise.reject(noSuchRecord(object, id));
}

export function readVersions(version: unknown): ExpectedVersions {
  if (version === undefined) return undefined;
  const versions: unknown[] = [version].flat();
  if (versions.every(Number.isSafeInteger)) return versions as number[];
  throw invalid(
    "version",
    msg`\`version\` must be the _version that the record had when it was read.`,
  );
}

async function findOne<Found>(
  session: Session,
  object: ObjectModel,
  input: unknown,
  byId: (...read: Parameters<typeof recordAsJson>) => Promise<Found | null>,
): Promise<Found | Row> {
  const isQuery = isPlainObject(input) && !("id" in input) && !("_id" in input);
  if (isQuery)
    return (await find(session, object, input, 1))[0] ?? Promise.reject(noSuchRecord(object));
  const parameters = isPlainObject(input)
    ? readParameters(input, ["id", "fields", "expand"])
    : { id: input };
  return (
    (await byId(session, object, parameters.id, parameters)) ??
    Promise.reject(noSuchRecord(object, parameters.id))
  );
}

async function hashPasswordsInData(
  session: Session,
  object: ObjectModel,
  input: unknown,
): Promise<unknown> {
  return isPlainObject(input)
    ? { ...input, data: await hashPasswords(session, object, input.data) }
    : input;
}

export const VERBS: Readonly<Record<VerbName, Verb>> = {
  find: {
    action: "read",
    description: "Lists a page of records",
    input: () => schemas.QUERY,
    output: (view) => exactly({ items: listOf(view.record), meta: schemas.PAGE_META }),
    run: page,
    runAsJson: pageAsJson,
  },
  findOne: {
    action: "read",
    description: "Gets a record by its id, or the first that matches a query",
    input: () => ({
      anyOf: [TEXT, objectOf({ id: TEXT, ...schemas.PROJECTION }, ["id"]), schemas.QUERY],
    }),
    output: ({ record }) => record,
    run: (session, object, input) => findOne(session, object, input, findById),
    runAsJson: (session, object, input) => findOne(session, object, input, recordAsJson),
  },
  count: {
    action: "read",
    description: "Counts records",
    input: () => objectOf({ filters: FILTER, search: TEXT, ...ZONE }),
    output: () => exactly({ count: COUNT }),
    run: async (session, object, input) => ({ count: await count(session, object, input) }),
  },
  distinct: {
    action: "read",
    description: "Lists the values that a field has",
    input: () => objectOf({ field: TEXT, filters: FILTER, ...ZONE }, ["field"]),
    output: () => exactly({ items: listOf({}) }),
    run: async (session, object, input) => ({ items: await distinct(session, object, input) }),
  },
  aggregate: {
    action: "read",
    description: "Groups records, and counts, sums or averages them",
    input: () =>
      objectOf({
        filters: FILTER,
        groupBy: schemas.GROUPS,
        aggregate: listOf(objectOf({ func: TEXT, field: TEXT, alias: TEXT }, ["func"])),
        having: FILTER,
        ...schemas.WINDOW,
        ...ZONE,
      }),
    output: () => exactly({ items: listOf(ANY_OBJECT) }),
    run: async (session, object, input) => ({ items: await aggregate(session, object, input) }),
  },
  create: {
    action: "create",
    description: "Creates a record, with any children nested in it",
    input: (view) => view.create,
    output: ({ record }) => record,
    prepare: hashPasswords,
    run: writes.create,
  },
  createMany: {
    action: "create",
    description: "Creates several records, all or none",
    input: (view) => listOf(view.create),
    output: (view) => exactly({ items: listOf(view.record), count: COUNT }),
    prepare: async (session, object, input) =>
      Array.isArray(input) ? hashAllPasswords(session, object, input) : input,
    async run(session, object, input) {
      const items = await writes.createMany(session, object, input);
      return { items, count: items.length };
    },
  },
  update: {
    action: "update",
    description: "Changes the given fields of a record",
    input: (view) => objectOf({ id: TEXT, data: view.update, version: VERSIONS }, ["id", "data"]),
    output: ({ record }) => record,
    prepare: hashPasswordsInData,
    async run(session, object, input) {
      const { id, data, version } = readParameters(input, ["id", "data", "version"], "args");
      return found(writes.update(session, object, id, data, readVersions(version)), object, id);
    },
  },
  upsert: {
    action: "create",
    description: "Updates the record that has the given unique values, or creates it",
    input: (view) => exactly({ on: NAMES, data: view.update }),
    output: ({ record }) => record,
    prepare: hashPasswordsInData,
    async run(session, object, input) {
      const { on, data } = readParameters(input, ["on", "data"], "args");
      return writes.upsert(session, object, on, data);
    },
  },
  delete: {
    action: "delete",
    description: "Deletes a record",
    input: () => objectOf({ id: TEXT, version: VERSIONS, purge: FLAG }, ["id"]),
    output: () =>
      objectOf({ id: TEXT, deleted: { const: true }, ...schemas.WARNINGS }, ["id", "deleted"]),
    async run(session, object, input) {
      const { id, version, purge } = readParameters(input, ["id", "version", "purge"], "args");
      const options = { expected: readVersions(version), purge: readBoolean("purge", purge) };
      return found(writes.remove(session, object, id, options), object, id);
    },
  },
  updateMany: {
    action: "update",
    description: "Changes every record that matches, all or none",
    input: (view) => objectOf({ filters: FILTER, all: FLAG, ...ZONE, data: view.update }, ["data"]),
    output: () => COUNTED,
    prepare: hashPasswordsInData,
    async run(session, object, input) {
      const { data, ...target } = readParameters(input, [...writes.BULK_TARGET, "data"], "args");
      return writes.updateMany(session, object, target, data);
    },
  },
  deleteMany: {
    action: "delete",
    description: "Deletes every record that matches, all or none",
    input: () => objectOf({ filters: FILTER, all: FLAG, ...ZONE }),
    output: () => COUNTED,
    run: async (session, object, input) =>
      writes.deleteMany(session, object, readParameters(input, writes.BULK_TARGET, "args")),
  },
  transitions: {
    action: "read",
    description: "Lists the states that the caller can move a record to",
    input: () => exactly({ id: TEXT }),
    output: () => ({ type: "object", additionalProperties: listOf(TEXT) }),
    async run(session, object, input) {
      const { id } = readParameters(input, ["id"], "args");
      return found(transitions(session, object, id), object, id);
    },
  },
  rights: {
    action: "read",
    description:
      "Says which fields of a record the caller may edit, and what else they may do with it",
    input: () => exactly({ id: TEXT }),
    output: () => exactly({ edit: listOf(TEXT), delete: FLAG, actions: listOf(TEXT) }),
    async run(session, object, input) {
      const { id } = readParameters(input, ["id"], "args");
      return found(recordRights(session, object, id), object, id);
    },
  },
  history: {
    action: "read",
    description: "Lists who changed a record, when and how",
    input: () => objectOf({ id: TEXT, limit: COUNT, skip: COUNT }, ["id"]),
    output: () => schemas.LISTING,
    async run(session, object, input) {
      const { id, ...window } = readParameters(input, ["id", "limit", "skip"], "args");
      return found(history(session, object, id, window), object, id);
    },
  },
  trash: {
    action: "read",
    description: "Lists the deleted records",
    input: () => objectOf({ limit: COUNT, skip: COUNT }),
    output: () => schemas.LISTING,
    run: async (session, object, input) =>
      listTrash(session, object, readParameters(input, ["limit", "skip"])),
  },
  restore: {
    action: "delete",
    description: "Brings a deleted record back, with its details",
    input: () => exactly({ id: TEXT }),
    output: ({ record }) => record,
    async run(session, object, input) {
      const { id } = readParameters(input, ["id"], "args");
      const record = await writes.restore(session, object, id);
      if (record) return record;
      throw new NotFoundError({
        message: msg`The trash of ${quote(object.name)} has no record ${quote(String(id))}.`,
        details: { id: String(id) },
      });
    },
  },
};
