import { isBuiltInName } from "@plinth/types";
import { isBuiltInField } from "../built-ins/built-ins.ts";
import type { Report } from "../diagnostics.ts";
import type { Place } from "../source/node.ts";
import { didYouMean } from "../suggest.ts";
import { checkName } from "./names.ts";
import type { DeclaredObject } from "./object.ts";
import { SYSTEM_FIELD_NAMES } from "./system-fields.ts";

const RESERVED_PREFIX = /^(sqlite|pg)_/i;

/** Each old name's data can go to one place only, and what the runtime owns stays where it is. */
export function checkRenames(objects: readonly DeclaredObject[], report: Report): void {
  function check(
    renames: readonly { name: string; from: string | undefined; place: Place }[],
    isFixed: (name: string) => boolean,
  ): void {
    for (const [at, { name, from, place }] of renames.entries()) {
      if (from === undefined || !checkName("what was renamed", from, place, report)) continue;
      const rival = renames.slice(0, at).find((other) => other.from === from);
      if (from === name)
        report.error(
          place,
          "`renamed_from` is the name that it had before, and not the one it has; change or remove it",
        );
      else if (isFixed(from))
        report.error(place, `\`${from}\` belongs to the runtime, so it cannot be renamed`);
      else if (rival)
        report.error(place, `\`${rival.name}\` is renamed from \`${from}\` too; keep one`);
    }
  }
  check(
    objects.map(({ object, placeOf }) => ({
      name: object.name,
      from: object.table.notes?.formerly,
      place: placeOf("renamed_from"),
    })),
    isBuiltInName,
  );
  for (const { object, fields } of objects) {
    const renames = [...fields].map(([name, { renamedFrom, placeOf }]) => ({
      name,
      from: renamedFrom,
      place: placeOf("renamed_from"),
    }));
    check(
      renames,
      (name) => SYSTEM_FIELD_NAMES.includes(name) || isBuiltInField(object.name, name),
    );
  }
}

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
