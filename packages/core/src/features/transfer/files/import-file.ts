import { type Json, msg, type Text } from "@plinth/types";

export const RECORD_LIMIT: Text = msg`For longer records, raise limits.body_bytes in the config.`;

/** The most records in a batch. */
export const ROWS_AT_ONCE = 500;

/** One record as a file has it. In CSV each value is text. */
export interface Entry {
  /** As people count: a spreadsheet's row, or a JSON record's position. */
  readonly row: number;
  readonly headings: readonly string[];
  readonly cells: readonly Json[];
  /** By heading, what a text field takes in place of a number or a boolean, such as `1.10` or `TRUE`. */
  readonly spellings?: ReadonlyMap<string, string>;
  /** Why it cannot be read. */
  readonly fault?: Text;
}

/** A file, opened far enough to know its form. */
export interface ImportFile {
  readonly format: "csv" | "json";
  /** A sheet is read as CSV is, but its text cells hold just what they show. */
  readonly isSheet?: boolean;
  /** CSV has these for all its rows. */
  readonly headings?: readonly string[];
  readonly delimiter?: string;
  /** What was passed over, for the report. */
  readonly notes: readonly Text[];
  /** Reads the file from its start, in batches. `onRead` is told how much of it that has taken, from 0 to 1. */
  entries(onRead?: (share: number) => void): AsyncIterable<readonly Entry[]>;
}

/** One that is read from its decoded text. */
export interface TextFile extends Omit<ImportFile, "entries"> {
  entries(text: AsyncIterable<string>): AsyncIterable<readonly Entry[]>;
}

/** What the object says of a heading. */
export interface Headings {
  isKnown(heading: string): boolean;
  isIgnored(heading: string): boolean;
  /** The words that the caller has named for an unset value. */
  readonly nullWords?: readonly string[];
}
