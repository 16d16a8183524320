import { EXPORT_MARKS } from "@plinth/core/transfer";
import { labelFor } from "@plinth/schema";
import type { Json, Values } from "@plinth/types";
import type { Column, Reading } from "./guess/column.ts";
import { keyIn } from "./key.ts";
import { type Link, targetIn } from "./links/link.ts";
import { Names, nameFrom } from "./names.ts";
import type { Profile } from "./profile.ts";
import type { SourceRow } from "./sources/table.ts";

export interface FieldDraft {
  readonly name: string;
  /** The columns that it is read from. */
  readonly columns: readonly string[];
  /** Absent for a system field, which the object file does not declare. */
  readonly definition?: Values;
  readonly link?: Link;
  read(row: SourceRow): Json;
}

/** An object, before it is written to its file. */
export interface Draft {
  readonly name: string;
  readonly profile: Profile;
  readonly fields: readonly FieldDraft[];
  readonly uniqueIndexes: readonly (readonly string[])[];
}

/** What is known of all tables by the time that one is drafted. */
export interface Plan {
  readonly names: ReadonlyMap<Profile, string>;
  readonly links: ReadonlyMap<Profile, readonly Link[]>;
  /** The links that are set once all records are there. */
  readonly late: ReadonlySet<Link>;
  remark(profile: Profile, columns: readonly string[], text: string): void;
}

const STAMPS = ["created_at", "updated_at"];
const SYSTEM_FIELDS = ["id", ...STAMPS, "created_by", "updated_by", "_version"];
const ON_DELETE = new Map([
  ["CASCADE", "cascade"],
  ["SET NULL", "set_null"],
]);

/** A default that is a plain value, or the present time. */
function defaultOf({ declared }: Column, { definition, read }: Reading): Json | undefined {
  const sql = declared?.default?.replace(/::[\w ."]+$/, "") ?? "NULL";
  if (/^(now\(\)|current_(timestamp|date)(\(\d?\))?)$/i.test(sql))
    return ["date", "datetime"].includes(String(definition.type)) ? "now" : undefined;
  const [, text, bare] = /^(?:'((?:[^'\\]|'')*)'|(-?[\d.]+|true|false))$/i.exec(sql) ?? [];
  const given = text?.replaceAll("''", "'") ?? bare?.toLowerCase();
  try {
    return given === undefined || given.trim() === "" || given.startsWith("$")
      ? undefined
      : read(given);
  } catch {
    return undefined;
  }
}

function idFieldOf(columns: readonly string[]): FieldDraft {
  return { name: "id", columns, read: (row) => keyIn(row, columns) };
}

/** Drafts the fields of one object. */
class Drafter {
  readonly #profile: Profile;
  readonly #plan: Plan;
  readonly #links: readonly Link[];
  readonly #names = new Names(SYSTEM_FIELDS);
  readonly #uniqueKeys: readonly (readonly string[])[];

  constructor(profile: Profile, plan: Plan) {
    const { table, id } = profile;
    const pointedTo = [...plan.links.values()]
      .flat()
      .filter(({ target, key }) => target === profile && key !== id);
    const primaryKey = table.schema?.primaryKey ?? [];
    this.#profile = profile;
    this.#plan = plan;
    this.#links = plan.links.get(profile) ?? [];
    this.#uniqueKeys = [
      ...(primaryKey.length > (id ? 1 : 0) ? [primaryKey] : []),
      ...(table.schema?.uniqueKeys ?? []),
      ...pointedTo.map(({ key }) => key.columns),
    ];
  }

  draft(): Draft {
    const profile = this.#profile;
    const { id, columns } = profile;
    const fields = [
      ...(id ? [idFieldOf(id.columns)] : []),
      ...[...columns.values()].flatMap((column) => this.#fieldsFor(column)),
      ...this.#links.filter((link) => link.columns.length > 1).map((link) => this.#lookup(link)),
    ];
    const fieldFor = (column: string): FieldDraft | undefined =>
      fields.findLast((field) => field.columns.length === 1 && field.columns[0] === column);
    const uniqueIndexes = this.#uniqueKeys
      .filter(
        (key) =>
          key.length > 1 && key.every((column) => fieldFor(column)?.definition?.type !== "json"),
      )
      .map((key) => key.map((column) => fieldFor(column)?.name ?? ""));
    const distinct = new Map(uniqueIndexes.map((index) => [index.join(), index]));
    return {
      name: this.#plan.names.get(profile) as string,
      profile,
      fields,
      uniqueIndexes: [...distinct.values()],
    };
  }

  #fieldsFor(column: Column): FieldDraft[] {
    const { heading } = column;
    const { id, columns, table } = this.#profile;
    const link = this.#links.find((each) => each.columns.join() === heading);
    if (link) return [this.#lookup(link)];
    // A delimiter at the end of each line makes a column with no heading and no values.
    const isNothing = column.filled === 0 && !table.schema && /^Column \d+$/.test(heading);
    if (id?.columns.join() === heading || isNothing) return [];

    const reading = column.reading([...columns.values()]);
    for (const text of reading.remarks) this.#plan.remark(this.#profile, [heading], text);
    const field = {
      columns: [heading],
      read: ({ cells }: SourceRow) => reading.read(cells.get(heading) ?? null),
    };
    const system = this.#systemFieldFor(column, reading);
    if (system) return [{ ...field, name: system }];

    const wanted = nameFrom(heading);
    const name = this.#names.take(SYSTEM_FIELDS.includes(wanted) ? `original_${wanted}` : wanted);
    if (SYSTEM_FIELDS.includes(wanted))
      this.#plan.remark(
        this.#profile,
        [heading],
        `is called ${name}, since its values cannot be the system field's`,
      );
    else if (name !== wanted)
      this.#plan.remark(this.#profile, [heading], `is called ${name}, since ${wanted} is taken`);
    const definition = {
      ...reading.definition,
      ...this.#constraints(name, [column], reading.definition.type),
    };
    const value = defaultOf(column, reading);
    if (value === undefined && !/^(null(::.*)?|''(::.*)?|)$/i.test(column.declared?.default ?? ""))
      this.#plan.remark(
        this.#profile,
        [heading],
        `has the default ${column.declared?.default}, which was left behind`,
      );
    return [
      {
        ...field,
        name,
        definition: value === undefined ? definition : { ...definition, default: value },
      },
    ];
  }

  /** An export has them all. From elsewhere, only timestamps that every row has are taken. */
  #systemFieldFor(
    { heading, filled, hasNoGaps }: Column,
    { definition }: Reading,
  ): string | undefined {
    const { columns, rows } = this.#profile;
    const name = SYSTEM_FIELDS.includes(heading) ? heading : nameFrom(heading);
    // Setting a late link is an update, which would stamp the record anew.
    if (name === "updated_at" && this.#links.some((link) => this.#plan.late.has(link)))
      return undefined;
    const isExport = EXPORT_MARKS.every((each) => columns.has(each));
    if (isExport) return heading !== "id" && SYSTEM_FIELDS.includes(heading) ? heading : undefined;
    const isOnlyOne = [...columns.keys()].filter((each) => nameFrom(each) === name).length === 1;
    return STAMPS.includes(name) &&
      definition.type === "datetime" &&
      filled === rows &&
      hasNoGaps &&
      isOnlyOne
      ? name
      : undefined;
  }

  #constraints(name: string, columns: readonly Column[], type: Json | undefined): Values {
    const [{ heading, declared }] = columns as [Column];
    const isRequired = columns.every((column) => column.declared?.isRequired && column.blank === 0);
    const isUnique = columns.length === 1 && this.#uniqueKeys.some((key) => key.join() === heading);
    const needsLabel =
      !declared && heading !== name && heading !== labelFor(name) && type !== "lookup";
    if (declared?.isRequired && !isRequired && columns.length === 1)
      this.#plan.remark(
        this.#profile,
        [heading],
        "is not required, since some of its values are blank",
      );
    return {
      ...(needsLabel && { label: heading }),
      ...(isRequired && type !== "json" && { required: true }),
      ...(isUnique && type !== "json" && { unique: true }),
    };
  }

  #lookup(link: Link): FieldDraft {
    const profile = this.#profile;
    const target = this.#plan.names.get(link.target) as string;
    const columns = link.columns.map((heading) => profile.columns.get(heading) as Column);
    const own = nameFrom(link.columns[0] ?? "");
    const short = own.replace(/_id$/, "");
    const isShortFree =
      short !== own && ![...profile.columns.keys()].some((heading) => nameFrom(heading) === short);
    const plain = SYSTEM_FIELDS.includes(own) ? `original_${own}` : own;
    const name = this.#names.take(
      ...(columns.length > 1 || own === "id" ? [target] : isShortFree ? [short, own] : [plain]),
    );

    const { required, ...constraints } = this.#constraints(name, columns, "lookup");
    const mayWait = link.target === profile || this.#plan.late.has(link);
    if (required && mayWait)
      this.#plan.remark(
        profile,
        link.columns,
        "is not required, since its records point to each other",
      );
    const isRequired = required === true && !mayWait;
    const onDelete = link.onDelete && (ON_DELETE.get(link.onDelete) ?? "restrict");
    const isDefault = onDelete === "set_null" || (isRequired && onDelete === "restrict");
    const definition = {
      type: "lookup",
      reference_to: target,
      ...(isRequired && { required }),
      ...constraints,
      ...(onDelete && !isDefault && { on_delete: onDelete }),
    };
    const read = (row: SourceRow): Json => targetIn(profile.table, row, link);
    return { name, columns: link.columns, definition, link, read };
  }
}

export function draftOf(profile: Profile, plan: Plan): Draft {
  return new Drafter(profile, plan).draft();
}
