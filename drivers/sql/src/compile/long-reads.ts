import { type Condition, termsOf, testsIn } from "@plinth/types";
import type { Knex } from "knex";
import type { AliasedTable, Compilation } from "./compilation.ts";

export function namesOneRow(where: Condition | undefined): boolean {
  return termsOf(where).some((term) => term.op === "=" && term.column === "id");
}

/** Notes whether finding these rows may take long, and gives the terms at which that can be stopped. */
export function pulsesFor(
  build: Compilation,
  source: AliasedTable,
  where: Condition | undefined,
): Knex.Raw[] {
  const scans = !namesOneRow(where);
  const texts = new Set(
    testsIn(where).flatMap((test) => (test.op === "matches" ? test.column : [])),
  );
  build.mayRunLong ||= scans || texts.size > 0;

  const { pulse } = build.dialect;
  if (!pulse) return [];
  const onTexts = [...texts].map((column) => pulse.onText(build.ref(source, column).sql));
  return scans ? [pulse.onRows(source.alias), ...onTexts] : onTexts;
}
