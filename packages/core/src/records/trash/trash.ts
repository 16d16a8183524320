import { FINDING_AID, type ObjectModel } from "@plinth/schema";
import {
  type Condition,
  ConflictError,
  cell,
  INTERNAL_PREFIX,
  InvalidRequestError,
  idIs,
  msg,
  own,
  quote,
  type Row,
  type Table,
  testFor,
  textsIn,
  UnavailableError,
} from "@plinth/types";
import { fieldsShown, isGranted } from "../../kernel/access/on-record.ts";
import {
  fromPast,
  IDENTITY_COLUMNS,
  type Identity,
  identityOf,
  type Past,
  wasMeant,
} from "../../kernel/access/past.ts";
import type { Feature } from "../../kernel/feature.ts";
import type { Session } from "../../kernel/session.ts";
import { showPublicUrls } from "../attachments/links.ts";
import { audit } from "../audit/audit.ts";
import { typeOf } from "../columns/columns.ts";
import type { Parameters } from "../plan/parameters.ts";
import { about, JOURNAL_COLUMNS, journalRow, type Listing, readJournal } from "../read/journal.ts";

/**
 * Deleted records leave their table for this one. So no query can meet them, and their unique
 * values are free. Those that one delete took share a `group`, which is the first one's id.
 */
export const TRASH: Table = {
  name: `${INTERNAL_PREFIX}trash`,
  columns: [
    ...JOURNAL_COLUMNS,
    { name: "group", kind: "text" },
    { name: "data", kind: "json" },
    { name: "types", kind: "json" },
    { name: "links", kind: "json" },
    { name: "targets", kind: "json" },
  ],
  indexes: [
    { columns: ["object", "record"], unique: false },
    { columns: ["object", "project", "at"], unique: false },
    { columns: ["group"], unique: false },
  ],
};

/** A lookup that pointed to the record, and was cleared when it was deleted. */
export type ClearedLink = {
  object: string;
  record: string;
  field: string;
  position: number;
  /** Of `record`. Entries that 0.1 wrote lack it. */
  identity?: Identity;
};

export type TrashEntry = Row & {
  object: string;
  record: string;
  at: string;
  group: string;
  data: Row;
  /** Each column's field type at the time, since the object may change before a restore. */
  types: Record<string, string | null>;
  links: ClearedLink[];
  /** The records that its lookups pointed to. Entries that 0.1 wrote have null. */
  targets: Identity[] | null;
};

/** Whether it is the record that was asked to go, and not one that went along with it. */
export function isRoot({ id, group }: TrashEntry): boolean {
  return id === group;
}

/** In a rolling upgrade, an old process would move a record without the values of its new fields. */
export async function requireAllColumns(session: Session, object: ObjectModel): Promise<void> {
  if (!(await (await session.transaction(object)).hasNewColumns?.(object.table.name))) return;
  throw new UnavailableError(
    msg`${quote(object.name)} has gained fields that this server does not know yet. Try again once it is upgraded.`,
  );
}

/** Nobody chooses the id of a built-in record, so those need no note. */
async function readTargets(session: Session, object: ObjectModel, row: Row): Promise<Identity[]> {
  const targets: Identity[][] = [];
  for (const { kind, from, target } of object.relations.values()) {
    const ids = kind === "lookup" && !target.builtIn ? textsIn(cell(row, from.name)) : [];
    if (ids.length === 0) continue;
    const found = await (await session.reader(target)).read({
      table: target.table.name,
      columns: IDENTITY_COLUMNS,
      where: { op: "in", column: "id", value: ids },
    });
    targets.push(found.map(identityOf));
  }
  return targets.flat();
}

/** The deleted record, for judging grants on. */
function deletedRow(entry: TrashEntry): Row {
  return fromPast(entry.data, entry);
}

/** Copies a record that is about to be deleted, with the data of its removed fields. */
export async function makeEntry(
  session: Session,
  object: ObjectModel,
  id: string,
  group: string | undefined,
): Promise<TrashEntry> {
  const columns = session.engine
    .storedColumns(object)
    .filter((column) => typeOf(column) !== FINDING_AID);
  const [data = { id }] = await (await session.transaction(object)).read({
    table: object.table.name,
    columns: columns.map(({ name }) => name),
    where: idIs(id),
  });
  session.budget?.hold(`${TRASH.name} ${object.table.name}`, data);
  await requireAllColumns(session, object);
  const types = Object.fromEntries(columns.map((column) => [column.name, typeOf(column) ?? null]));
  const start = journalRow(session, object, id);
  return {
    ...start,
    object: object.table.name,
    record: id,
    group: group ?? start.id,
    targets: await readTargets(session, object, data),
    data,
    types,
    links: [],
  };
}

/** The entry for the record with this id that `past` meant, whoever deleted it. */
export async function findEntry(
  session: Session,
  object: ObjectModel,
  id: string,
  past: Past,
): Promise<TrashEntry | undefined> {
  const isMeant = testFor(wasMeant(past, [id]));
  const entries = await readEntries(session, object, about(session, object, id));
  return entries.findLast(({ data }) => isMeant(data));
}

async function readEntries(
  session: Session,
  object: ObjectModel,
  where: Condition,
): Promise<TrashEntry[]> {
  const rows = await (await session.transaction(object)).read({
    table: TRASH.name,
    columns: TRASH.columns.map(({ name }) => name),
    where,
    order: ["at", "id"].map((column) => ({ column, descending: false })),
    lock: "delete",
  });
  return rows as TrashEntry[];
}

export function requireTrash(session: Session, object: ObjectModel): void {
  session.require(object, "delete");
  if (object.enableTrash) return;
  throw new InvalidRequestError(
    msg`${quote(object.name)} has no trash. Set \`enable_trash: true\` in its object file.`,
  );
}

/** The object's deleted records that the caller could read and delete, the latest first. */
export async function listTrash(
  session: Session,
  object: ObjectModel,
  window: Parameters<"limit" | "skip">,
): Promise<Listing<Row>> {
  requireTrash(session, object);
  session.require(object, "read");

  async function show(entry: Row): Promise<Row | undefined> {
    const { types, at, user = null } = entry as TrashEntry;
    const data = deletedRow(entry as TrashEntry);
    const fields = await fieldsShown(session, object, data);
    if (fields.length === 0 || !(await isGranted(session, object, data, "delete")))
      return undefined;
    const values = fields
      .filter(({ isLive }) => !isLive)
      .map(({ name }) => [name, own(types, name) === "password" ? null : cell(data, name)]);
    const record = { id: data.id, ...Object.fromEntries(values) };
    showPublicUrls(session, object, [record]);
    return { ...record, _deleted_at: at, _deleted_by: user };
  }

  const journal = { beside: object, table: TRASH, where: about(session, object), descending: true };
  return readJournal(
    session,
    journal,
    { ...window, limit: window.limit ?? session.limits.page_size },
    show,
  );
}

/** The latest entry for a record among those that the caller could delete. */
async function findGranted(
  session: Session,
  object: ObjectModel,
  id: string,
): Promise<TrashEntry | undefined> {
  for (const entry of (await readEntries(session, object, about(session, object, id))).reverse()) {
    if (await isGranted(session, object, deletedRow(entry), "delete")) return entry;
  }
  return undefined;
}

export function objectWithTable(
  { engine }: Session,
  beside: ObjectModel,
  table: string,
): ObjectModel | undefined {
  return [...engine.model.objects.values()].find(
    (object) => object.datasource === beside.datasource && object.table.name === table,
  );
}

/** Takes out of the trash all that was deleted with this record. Gives nothing if it is not there. */
export async function takeGroup(
  session: Session,
  object: ObjectModel,
  id: string,
): Promise<TrashEntry[] | undefined> {
  const entry = await findGranted(session, object, id);
  if (!entry) return undefined;
  if (!isRoot(entry)) {
    throw new ConflictError(
      msg`This record was deleted along with one that it belongs to. Restore or purge that one.`,
    );
  }
  const group = await readEntries(session, object, {
    op: "=",
    column: "group",
    value: entry.group,
  });
  const transaction = await session.transaction(object);
  for (const member of group) {
    await transaction.delete(TRASH.name, member.id);
    await session.unit?.pace();
  }
  return group;
}

/** Removes a deleted record for good, with all that was deleted along with it. */
export async function purgeEntry(
  session: Session,
  object: ObjectModel,
  id: string,
): Promise<boolean> {
  const group = await takeGroup(session, object, id);
  for (const entry of group ?? []) {
    const owner = objectWithTable(session, object, entry.object);
    if (owner)
      await audit(session, "purge", entry.data, {
        object: owner,
        before: undefined,
        after: undefined,
      });
  }
  return group !== undefined;
}

/** Soft delete, for objects with `enable_trash`. */
export const trash: Feature = {
  tables: (objects) => (objects.some(({ enableTrash }) => enableTrash) ? [TRASH] : []),
};
