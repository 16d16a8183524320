import type { Json } from "@plinth/types";
import type { Declared, DeclaredKind, ForeignKey, Source, SourceRow, Table } from "./table.ts";

/* What the three kinds of database have in common. Each answers the same questions, in its own SQL. */

export type ColumnFacts = {
  table: string;
  name: string;
  /** As SQL writes it, such as `decimal(10,2)`. */
  type: string;
  isRequired: boolean;
  default: string | null;
  options?: readonly string[];
};

/** One column of a key or a unique index. Those of one come in their order. */
export type KeyPart = { table: string; key: string; column: string; isPrimary: boolean };

export type ForeignKeyPart = {
  table: string;
  key: string;
  column: string;
  target: string;
  /** Null stands for the primary key's. */
  targetColumn: string | null;
  onDelete: string;
};

/** An open connection, inside one transaction that can only read. */
export interface Database {
  readonly columns: readonly ColumnFacts[];
  readonly keys: readonly KeyPart[];
  readonly foreignKeys: readonly ForeignKeyPart[];
  /** Views, triggers and the like, each as a kind and a name. */
  readonly others: readonly { kind: string; name: string }[];
  /** Batches of rows, with each value as text or bytes. */
  read(table: string, columns: readonly ColumnFacts[]): AsyncIterable<readonly unknown[][]>;
  close(): Promise<void>;
}

export const ROWS_AT_ONCE = 500;

const KINDS: readonly (readonly [RegExp, DeclaredKind])[] = [
  [/\[\]$|^jsonb?$/, "json"],
  [/^(bool|tinyint\(1\)|bit\(1\))/, "boolean"],
  [/^(unsigned )?(tiny|small|medium|big)? ?int(eger|\d)?\b|^year|^bit\b(?! varying)/, "integer"],
  [/^(numeric|decimal|real|double|float|money|number)/, "number"],
  [/^(datetime|timestamp)/, "datetime"],
  [/^date$/, "date"],
  [/^time\b/, "time"],
];

function declared({ type: given, isRequired, options, default: sql }: ColumnFacts): Declared {
  const type = given.toLowerCase();
  const kind = options ? "text" : (KINDS.find(([pattern]) => pattern.test(type))?.[1] ?? "text");
  const [, length, scale] = /\((\d+)(?:, *(\d+))?\)/.exec(type) ?? [];
  const isExact = /^(numeric|decimal)/.test(type) && length !== undefined;
  return {
    kind,
    isRequired,
    options,
    default: sql ?? undefined,
    scale: isExact ? Number(scale ?? 0) : undefined,
    maxLength: kind === "text" && type.includes("char") && length ? Number(length) : undefined,
  };
}

function byKey<Part extends { key: string }>(parts: readonly Part[]): [Part, ...Part[]][] {
  const keys = [...new Set(parts.map(({ key }) => key))];
  return keys.map((key) => parts.filter((part) => part.key === key) as [Part, ...Part[]]);
}

function tableOf(database: Database, name: string): Table {
  const of = <Part extends { table: string }>(parts: readonly Part[], table = name): Part[] =>
    parts.filter((part) => part.table === table);
  const primaryKeyOf = (table: string): string[] =>
    of(database.keys, table).flatMap(({ isPrimary, column }) => (isPrimary ? column : []));
  const columns = of(database.columns);
  const uniqueKeys = byKey(of(database.keys).filter(({ isPrimary }) => !isPrimary));
  const foreignKeys = byKey(of(database.foreignKeys)).map((parts): ForeignKey => {
    const [{ target, targetColumn, onDelete }] = parts;
    return {
      columns: parts.map(({ column }) => column),
      table: target,
      targetColumns: targetColumn
        ? parts.map((part) => part.targetColumn ?? "")
        : primaryKeyOf(target),
      onDelete,
    };
  });

  // SQLite lets any column hold bytes, so only its values can tell.
  const withBytes = new Set<string>();
  function textOf(column: ColumnFacts, value: unknown): Json {
    if (!(value instanceof Uint8Array)) return value === null ? null : String(value);
    withBytes.add(column.name);
    return Buffer.from(value).toString("base64");
  }

  return {
    name,
    notes: () =>
      [...withBytes].map((column) => `\`${column}\` holds bytes, which are kept as Base64 text.`),
    origin: `the table ${name}`,
    isJson: false,
    hasDecimalPoint: true,
    headings: columns.map((column) => column.name),
    schema: {
      columns: new Map(columns.map((column) => [column.name, declared(column)])),
      primaryKey: primaryKeyOf(name),
      uniqueKeys: uniqueKeys.map((parts) => parts.map(({ column }) => column)),
      foreignKeys,
    },
    async *rows() {
      let number = 0;
      const rowOf = (values: unknown[]): SourceRow => ({
        number: ++number,
        cells: new Map(columns.map((column, at) => [column.name, textOf(column, values[at])])),
      });
      for await (const batch of database.read(name, columns)) yield batch.map(rowOf);
    },
  };
}

export function sourceOf(database: Database): Source {
  const names = [...new Set(database.columns.map(({ table }) => table))];
  return {
    tables: names.map((name) => tableOf(database, name)),
    leftBehind: database.others.map(({ kind, name }) => `the ${kind} ${name}`),
    close: () => database.close(),
  };
}
