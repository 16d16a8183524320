/** A file that has been uploaded. Put it into a record's file field to keep it. */
export type UploadedFile = { id: string; name: string; size: number; type: string; url: string };

/** How to read a file that is imported. What is not given is worked out from the file. */
export interface ImportOptions {
  format?: "csv" | "json" | "jsonl" | "xlsx";
  /** The sheet to read, of a workbook that has several. */
  sheet?: string;
  dry_run?: boolean;
  /** For the operator, whose import otherwise fires no automation. */
  automations?: boolean;
  /** Unique fields, with commas between them. */
  upsert_on?: string;
  /** Columns, with commas between them. `#1` is the first. */
  ignore?: string;
  /** The fields of columns that do not name their own, each as `Heading=field`. */
  map?: readonly string[];
  /** Words that stand for no value. */
  null?: readonly string[];
  encoding?: string;
  delimiter?: "comma" | "semicolon" | "tab" | "pipe";
  decimal?: "point" | "comma";
  date_order?: "dmy" | "mdy" | "ymd";
}

/** What an import has done, or in a dry run would do. */
export interface ImportResult {
  count: number;
  created: number;
  updated: number;
  dry_run: boolean;
  /** What was assumed or passed over. */
  notes: string[];
  _warnings?: { row: number; column: string | null; message: string }[];
}
