import type { Column } from "./guess/column.ts";
import { type Key, keyIn } from "./key.ts";
import { nameFrom, stemOf } from "./names.ts";
import type { OnRows, Profile } from "./profile.ts";

/** Columns whose values are all keys of a table, and so become a lookup. */
export interface Link {
  readonly columns: readonly string[];
  readonly target: Profile;
  readonly key: Key;
  /** A database's rule. */
  readonly onDelete?: string;
}

/** Says what was left as a plain field, and why. */
type Remark = (columns: readonly string[], text: string) => void;

const POINTS_SOMEWHERE = /_(id|by|to|via|ref|key|no)$/;
const POINTS_TO_ITS_KIND = /(^|_)(parent|manager|boss|supervisor|reports|previous|next)(_|$)/;
const FEWEST_SHARED_LETTERS = 4;

/** How much a column's name speaks for a target. With 0 it does not at all. */
function affinity(profile: Profile, heading: string, { target, key }: Link): number {
  const name = nameFrom(heading);
  const [stem, targetStem] = [stemOf(name), stemOf(nameFrom(target.table.name))];
  const hasKeysName =
    target !== profile && name === nameFrom(key.columns[0] ?? "") && name.includes("_");
  if (stem === targetStem || hasKeysName) return 4;
  if (stem.endsWith(targetStem)) return 3;
  if (target === profile && POINTS_TO_ITS_KIND.test(name)) return 2;
  const start = targetStem.slice(0, FEWEST_SHARED_LETTERS);
  return POINTS_SOMEWHERE.test(name) && stem.startsWith(start) ? 1 : 0;
}

/** Small numbers are among any table's keys by chance, so there the name has to speak for a link too. */
function guessedLinks(profile: Profile, column: Column, all: readonly Profile[]): Link[] {
  const { heading, filled, hasOnlyCounts } = column;
  if (filled === 0 || profile.id?.columns[0] === heading) return [];
  const isKey = profile.keys.some(({ columns }) => columns[0] === heading);
  return all
    .flatMap((target) => target.keys.map((key): Link => ({ columns: [heading], target, key })))
    .filter((link) => {
      const { target, key } = link;
      if (target.table.schema && key !== target.id) return false;
      if (target === profile && key.columns[0] === heading) return false;
      // Two tables with the same keys would each point to the other.
      const needsName =
        isKey ||
        (key !== target.id && target === profile) ||
        (hasOnlyCounts && !POINTS_SOMEWHERE.test(nameFrom(heading)));
      return key.columns.length === 1 && (!needsName || affinity(profile, heading, link) > 0);
    });
}

function declaredLinks({ table }: Profile, all: readonly Profile[], remark: Remark): Link[] {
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

/** Gives those for which every value is a key, and for each of the others a value that is none. */
async function check(
  { table }: Profile,
  links: readonly Link[],
  onRows: OnRows,
): Promise<{ sound: Link[]; strays: Map<Link, string> }> {
  const [strays, used] = [new Map<Link, string>(), new Set<Link>()];
  let [left, rows] = [links, 0];
  for await (const batch of links.length > 0 ? table.rows() : []) {
    for (const link of left)
      for (const row of batch) {
        const text = keyIn(table, row, link.columns);
        if (text === null) continue;
        used.add(link);
        if (link.key.has(text) && text === text.trim()) continue;
        strays.set(link, text);
        break;
      }
    left = left.filter((link) => !strays.has(link));
    if (left.length === 0 && !table.schema) break;
    rows += batch.length;
    onRows(table, rows);
  }
  return { sound: left.filter((link) => used.has(link) || table.schema), strays };
}

export async function linksOf(
  profile: Profile,
  all: readonly Profile[],
  remark: Remark,
  onRows: OnRows,
): Promise<Link[]> {
  const isDeclared = profile.table.schema !== undefined;
  const columns = [...profile.columns.values()];
  const candidates = isDeclared
    ? declaredLinks(profile, all, remark)
    : columns.flatMap((column) => guessedLinks(profile, column, all));
  const { sound, strays } = await check(profile, candidates, onRows);
  const scoreOf = (link: Link): number => affinity(profile, link.columns[0] ?? "", link);

  const chosen = isDeclared
    ? sound
    : columns.flatMap(({ heading, hasOnlyCounts }) => {
        const isOwn = (link: Link): boolean => link.columns[0] === heading;
        const rank = (link: Link): number =>
          2 * scoreOf(link) + Number(link.key === link.target.id);
        const [best, next] = sound.filter(isOwn).toSorted((a, b) => rank(b) - rank(a));
        // Its name points to a table that lacks some of its values, so a match with another is chance.
        if (
          !best ||
          [...strays.keys()].some(
            (link) => isOwn(link) && link.key === link.target.id && scoreOf(link) > scoreOf(best),
          )
        )
          return [];
        if (
          next?.target === best.target ||
          (next ? rank(next) < rank(best) : !hasOnlyCounts || scoreOf(best) > 0)
        )
          return best;
        const targets = new Set(sound.filter(isOwn).map(({ target }) => target.table.name));
        remark(
          [heading],
          `could be a lookup to ${[...targets].join(" or ")}, but its name does not say so`,
        );
        return [];
      });

  for (const [link, text] of strays) {
    const wasMeant = isDeclared || (scoreOf(link) > 2 && link.key === link.target.id);
    if (wasMeant && !chosen.some(({ columns: taken }) => taken.join() === link.columns.join()))
      remark(link.columns, `is no lookup, since ${link.target.table.name} has no \`${text}\``);
  }
  return chosen;
}

/** The order in which to import, with each table after those that it points to. The links that close a circle are set later. */
export function inOrder(links: ReadonlyMap<Profile, readonly Link[]>): {
  order: Profile[];
  late: Set<Link>;
} {
  const [order, late] = [new Set<Profile>(), new Set<Link>()];
  const isRequired = (profile: Profile, { columns }: Link): boolean =>
    columns.every((column) => profile.columns.get(column)?.declared?.isRequired);
  const waitsOf = (profile: Profile): Link[] =>
    (links.get(profile) ?? []).filter(({ target }) => target !== profile && !order.has(target));
  function leadsTo(from: Profile, goal: Profile, seen = new Set<Profile>()): boolean {
    if (seen.has(from)) return false;
    seen.add(from);
    return waitsOf(from).some(({ target }) => target === goal || leadsTo(target, goal, seen));
  }

  while (order.size < links.size) {
    const rest = [...links.keys()].filter((profile) => !order.has(profile));
    const inCircles = (): Profile[] =>
      rest.filter((profile) => waitsOf(profile).every(({ target }) => leadsTo(target, profile)));
    const next =
      rest.find((profile) => waitsOf(profile).length === 0) ??
      inCircles().find((profile) => !waitsOf(profile).some((link) => isRequired(profile, link))) ??
      (inCircles()[0] as Profile);
    for (const link of waitsOf(next)) late.add(link);
    order.add(next);
  }
  return { order: [...order], late };
}
