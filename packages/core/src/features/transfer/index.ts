export { copyStore } from "./copy.ts";
export { exportRecords } from "./export.ts";
export { importRecords } from "./import.ts";
export { readImportOptions } from "./options.ts";
export { InvalidRowsError } from "./report.ts";
