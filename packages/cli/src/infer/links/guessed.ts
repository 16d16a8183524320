import type { Column } from "../guess/column.ts";
import { nameFrom, stemOf } from "../names.ts";
import type { OnRows, Profile } from "../profile.ts";
import { check, describeStray, type Link, type Remark, type Verdicts } from "./link.ts";

const POINTS_SOMEWHERE = /_(id|by|to|via|ref|key|no)$/;
const POINTS_TO_ITS_KIND = /(^|_)(parent|manager|boss|supervisor|reports|previous|next)(_|$)/;
const FEWEST_SHARED_LETTERS = 4;
/** From this affinity on, a column is named after its target. */
const NAMED_AFTER = 3;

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
function candidatesOf(profile: Profile, column: Column, all: readonly Profile[]): Link[] {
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

/** The one link that a column's values and its name both speak for. */
function choose(
  profile: Profile,
  { heading, hasOnlyCounts }: Column,
  verdicts: Verdicts,
  remark: Remark,
): Link | undefined {
  const isOwn = ({ columns }: Link): boolean => columns[0] === heading;
  const isToIds = ({ key, target }: Link): boolean => key === target.id;
  const scoreOf = (link: Link): number => affinity(profile, heading, link);
  const rankOf = (link: Link): number => 2 * scoreOf(link) + Number(isToIds(link));
  const sound = verdicts.sound.filter(isOwn).sort((a, b) => rankOf(b) - rankOf(a));
  const broken = [...verdicts.strays].filter(([link]) => isOwn(link) && isToIds(link));
  const [best, next] = sound;

  // If its name points to a table that lacks some of its values, a match with another is chance.
  if (best && !broken.some(([link]) => scoreOf(link) > scoreOf(best))) {
    const isLikely = next ? rankOf(next) < rankOf(best) : !hasOnlyCounts || scoreOf(best) > 0;
    if (isLikely || next?.target === best.target) return best;
    const targets = [...new Set(sound.map(({ target }) => target.table.name))];
    remark([heading], `could be a lookup to ${targets.join(" or ")}, but its name does not say so`);
  }
  for (const [link, text] of broken)
    if (scoreOf(link) >= NAMED_AFTER) remark([heading], describeStray(link, text));
  return undefined;
}

/** The columns of a file whose values are all keys of one table. */
export async function guessedLinks(
  profile: Profile,
  all: readonly Profile[],
  remark: Remark,
  onRows: OnRows,
): Promise<readonly Link[]> {
  const columns = [...profile.columns.values()];
  const verdicts = await check(
    profile,
    columns.flatMap((column) => candidatesOf(profile, column, all)),
    onRows,
  );
  const links = columns.flatMap((column) => choose(profile, column, verdicts, remark) ?? []);
  for (const link of links) {
    const word = verdicts.unsetWords.get(link);
    if (word) remark(link.columns, `has cells such as ${word.trim()}, taken as unset`);
  }
  return links;
}
