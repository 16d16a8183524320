import type { Report } from "../diagnostics.ts";
import { didYouMean } from "../suggest.ts";
import { checkName } from "./names.ts";
import type { DeclaredObject } from "./object.ts";

const RESERVED_PREFIX = /^(sqlite|pg)_/i;

/** Checks that each object has a datasource, and a table there that is its alone. */
export function checkStorage(
  objects: Iterable<DeclaredObject>,
  datasources: readonly string[],
  report: Report,
): void {
  const owners = new Map<string, DeclaredObject>();
  for (const declared of objects) {
    const { datasource, table } = declared.object;
    if (!datasources.includes(datasource)) {
      report.error(
        declared.placeOf("datasource"),
        `there is no datasource \`${datasource}\`; add it under \`datasources\` in the config. ${didYouMean(datasource, datasources)}`,
      );
    }

    const place = declared.placeOf("table_name");
    checkName("a table", table.name, place, report);
    const prefix = RESERVED_PREFIX.exec(table.name)?.[0];
    if (prefix)
      report.error(
        place,
        `databases keep tables starting with \`${prefix}\` to themselves; set another \`table_name\``,
      );

    // SQLite and some file systems ignore case.
    const key = `${datasource} ${table.name.toLowerCase()}`;
    const owner = owners.get(key);
    if (owner) {
      const other = `\`${owner.object.name}\` (${owner.placeOf().file})`;
      report.error(
        place,
        `this object and ${other} would share the table \`${table.name}\`; set another \`table_name\``,
      );
    }
    owners.set(key, declared);
  }
}
