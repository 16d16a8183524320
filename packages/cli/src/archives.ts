import type { Summary } from "@plinth/core";
import { colorsFor, counted } from "./output.ts";

/* What `backup` and `restore` say of an archive. */

const MOST_IDS = 5;

export function describeContents({ tables, uploads }: Summary): string {
  const rows = Object.values(tables).reduce((sum, table) => sum + table.rows, 0);
  return `${counted(rows, "row")} and ${counted(uploads, "upload")}`;
}

export function printWarning(message: string): void {
  process.stderr.write(`${colorsFor(process.stderr).yellow(message)}\n`);
}

export function warnOfLostUploads({ lost_uploads: lost }: Summary): void {
  if (lost.length === 0) return;
  const ids = [...lost.slice(0, MOST_IDS), ...(lost.length > MOST_IDS ? ["…"] : [])];
  printWarning(
    `The archive lacks ${counted(lost.length, "upload")} that the file store did not have: ${ids.join(", ")}`,
  );
}
