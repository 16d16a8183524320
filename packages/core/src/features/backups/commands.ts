/* What `plinth backup` and `plinth restore` need. */

export { backUp } from "./back-up.ts";
export { checkArchive } from "./check.ts";
export { saveToFile } from "./destinations.ts";
export { restore } from "./restore.ts";
