/* Import, export and copy. An import surveys the whole file, and then writes it through the pipeline. */

export { copyStore } from "./copy.ts";
export { exportRecords } from "./export.ts";
export { importRecords } from "./import.ts";
export { readImportOptions } from "./options.ts";
export { InvalidRowsError } from "./report.ts";
