import { type Condition, type Link, termsOf, testsIn } from "@plinth/types";
import type { Knex } from "knex";
import type { AliasedTable, Compilation } from "./compilation.ts";

export function namesOneRow(where: Condition | undefined): boolean {
  return termsOf(where).some((term) => term.op === "=" && term.column === "id");
}

/** Whether an index finds the few rows that a link may lead to, as it does for one user's projects or memberships. */
export function hasFewTargets(build: Compilation, { table, where }: Link): boolean {
  const { indexes } = build.table(table);
  return termsOf(where).some((term) => {
    if (term.op === "some") return term.link.to !== "id" || hasFewTargets(build, term.link);
    return (
      term.op === "=" &&
      (term.column === "id" || indexes.some(({ columns }) => columns[0] === term.column))
    );
  });
}

/** The column whose whole text a test goes through, if it does. */
function columnScannedBy(test: Condition): string | undefined {
  if (test.op === "matches" || test.op === "word" || test.op === "member") return test.column;
  return "inside" in test && test.inside ? test.column : undefined;
}

/** Notes whether finding these rows may take long, and gives the terms at which that can be stopped. */
export function pulsesFor(
  build: Compilation,
  source: AliasedTable,
  where: Condition | undefined,
): Knex.Raw[] {
  const scans = !source.isOneRow;
  const patterns = testsIn(where).flatMap((test) => columnScannedBy(test) ?? []);
  build.mayRunLong ||= scans || patterns.length > 0;

  const { pulse } = build.dialect;
  if (!pulse) return [];
  const onTexts = [...new Set(patterns)].map((column) =>
    pulse.onText(build.ref(source, column).sql, patterns.length),
  );
  return scans ? [pulse.onRows(source.alias), ...onTexts] : onTexts;
}
