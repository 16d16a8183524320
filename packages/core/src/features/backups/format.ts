import type { Driver, FileStore, Table } from "@plinth/types";

/* What an archive holds, in this order: the header, the rows of each table, the uploads, and the summary. */

export const FORMAT = 1;
export const HEADER = "plinth-backup.json";
export const SUMMARY = "summary.json";
export const UPLOADS = "uploads/";

/** All that an app has stored. */
export interface Storage {
  /** By the name of the datasource. */
  readonly drivers: ReadonlyMap<string, Driver>;
  readonly files: FileStore;
}

export interface Header {
  readonly format: number;
  readonly storage_format: number;
  readonly created_at: string;
  readonly datasources: readonly { readonly name: string; readonly tables: readonly Table[] }[];
}

export interface Summary {
  /** By the folder of their rows. */
  readonly tables: Readonly<Record<string, { readonly rows: number; readonly checksum: string }>>;
  readonly uploads: number;
  /** The ids of uploads that a record holds, and that the file store had lost. */
  readonly lost_uploads: readonly string[];
  /** Of the name and the bytes of every entry before the summary. */
  readonly sha256: string;
}

/** What a whole archive says of itself. */
export type Manifest = Header & Summary;

export function folderOf(datasource: string, table: Table): string {
  return `rows/${encodeURIComponent(datasource)}/${encodeURIComponent(table.name)}/`;
}
