import type { OnRows, Profile } from "../profile.ts";
import { check, describeStray, type Link, type Remark } from "./link.ts";

function candidatesOf({ table }: Profile, all: readonly Profile[], remark: Remark): Link[] {
  return (table.schema?.foreignKeys ?? []).flatMap(
    ({ columns, table: name, targetColumns, onDelete }) => {
      const target = all.find((each) => each.table.schema && each.table.name === name);
      const key = target?.keys.find((each) => each.columns.join() === targetColumns.join());
      if (target && key && (key === target.id || columns.length === 1))
        return { columns, target, key, onDelete };
      remark(
        columns,
        `is no lookup, since ${target ? "it does not point to a key of" : "nothing was read of"} ${name}`,
      );
      return [];
    },
  );
}

/** A table's foreign keys, but for those that its rows break. */
export async function declaredLinks(
  profile: Profile,
  all: readonly Profile[],
  remark: Remark,
  onRows: OnRows,
): Promise<readonly Link[]> {
  const { sound, strays } = await check(profile, candidatesOf(profile, all, remark), onRows);
  for (const [link, text] of strays) remark(link.columns, describeStray(link, text));
  return sound;
}
