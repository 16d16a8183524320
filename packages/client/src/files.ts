/** A file that has been uploaded. Put it into a record's file field to keep it. */
export type UploadedFile = { id: string; name: string; size: number; type: string; url: string };

/** How to read a file that is imported. What is not given is worked out from the file. */
export interface ImportOptions {
  format?: "csv" | "json" | "jsonl" | "xlsx";
  /** The name of a workbook's sheet. */
  sheet?: string;
  dry_run?: boolean;
  /** For the operator, whose import otherwise fires no automation. */
  automations?: boolean;
  /** Unique fields, with commas between them. */
  upsert_on?: string;
  /** Columns, with commas between them. */
  ignore?: string;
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
