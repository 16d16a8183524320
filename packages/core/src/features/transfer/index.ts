/* Import, export and copy. An import surveys the whole file, and then writes it through the pipeline. */

export { readTemporal } from "./cells/dates.ts";
export { currencySignIn, readNumber } from "./cells/numbers.ts";
export { EXPORT_MARKS, unguard } from "./cells/spreadsheet.ts";
export { copyStore } from "./copy.ts";
export { exportRecords } from "./export.ts";
export type { Entry, ImportFile } from "./files/import-file.ts";
export { openFile, sheetsIn } from "./files/open.ts";
export { importRecords } from "./import.ts";
export type { DateOrder, DecimalMark, ImportOptions } from "./options.ts";
export { readImportOptions } from "./options.ts";
export { InvalidRowsError } from "./report.ts";
export { totalsIn } from "./totals.ts";
