import type { Column } from "@plinth/types";

/** The type that is noted for a column which only helps to find records. */
export const FINDING_AID = "finding_aid";

/** When `made` changes, the column's values are worked out again. */
export function findingAid(
  name: string,
  kind: Column["kind"],
  made: readonly string[] = [],
): Column {
  return { name, kind, rules: { type: FINDING_AID, made: [...made] } };
}
