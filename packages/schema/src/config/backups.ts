import { resolve } from "node:path";
import type { Report } from "../diagnostics.ts";
import { Mistake } from "../mistake.ts";
import { block } from "../shapes/block.ts";
import { described, schemaOf } from "../shapes/described.ts";
import { type Located, type Shape, text, wholeNumber } from "../shapes/shape.ts";
import { Schedule } from "../time/cron.ts";
import type { TimeZone } from "../time/zone.ts";
import { type FilesConfig, folderOrBucket } from "./services.ts";
import { isWithin, type StaticConfig } from "./static.ts";

/* The setting `backups`: when they are made, where they go, and how many stay. */

export interface BackupsConfig {
  readonly schedule: Schedule;
  /** The cron line and its zone, by which a change of either is noticed. */
  readonly definition: string;
  /** With none, no backup is ever removed. */
  readonly keep: number | undefined;
  /** A folder's path is absolute. */
  readonly to: FilesConfig;
}

interface BackupSettings {
  readonly line: Located<string>;
  readonly keep: number | undefined;
  readonly to: Located<FilesConfig>;
}

const backupsBlock = block({
  schedule: text,
  keep: wholeNumber(1),
  to: folderOrBucket("backups.to"),
});

export const backupSettings: Shape<BackupSettings> = described(
  () => schemaOf(backupsBlock),
  (node, reading) => {
    const given = backupsBlock(node, reading);
    if (!given) return undefined;
    if (!given.has("schedule"))
      reading.report.error(node.place, '`backups` needs a `schedule`, such as "0 3 * * *"');
    if (!given.has("to"))
      reading.report.error(
        node.place,
        "`backups` needs `to`: a folder such as ./backups, or a bucket",
      );
    const { schedule, keep, to } = given;
    if (schedule === undefined || to === undefined) return undefined;
    return {
      line: { value: schedule, place: given.placeOf("schedule") },
      keep,
      to: { value: to, place: given.placeOf("to") },
    };
  },
);

export function readBackups(
  { line, keep, to: given }: BackupSettings,
  { home, zone, pages }: { home: string; zone: TimeZone; pages: StaticConfig | undefined },
  report: Report,
): BackupsConfig | undefined {
  const to = "dir" in given.value ? { dir: resolve(home, given.value.dir) } : given.value;
  if (pages && "dir" in to && isWithin(pages.dir, to.dir))
    report.error(
      given.place,
      "this folder is inside `static`, which would serve the backups to anyone; choose another",
    );
  try {
    const schedule = new Schedule(line.value, zone);
    return { schedule, definition: `${line.value} in ${zone.name}`, keep, to };
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    return report.error(line.place, error.message);
  }
}
