import type { Profile } from "../profile.ts";
import type { Link } from "./link.ts";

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
