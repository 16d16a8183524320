import type { ObjectModel, Seed } from "@plinth/schema";
import { own } from "@plinth/types";

export interface SeedOrder {
  /** Each seed comes after those that it points to, except in a cycle. */
  readonly ordered: readonly Seed[];
  /** The seeds that a cycle forces to come after one that points to them. */
  readonly late: ReadonlySet<Seed>;
}

/** Finds seeds by the object and the id that a lookup would name. */
export function indexSeeds(
  seeds: Iterable<Seed>,
): (object: ObjectModel, id: unknown) => Seed | undefined {
  const byId = new Map(
    [...seeds].flatMap((seed) =>
      seed.id === undefined ? [] : [[`${seed.object.name}/${seed.id}`, seed] as const],
    ),
  );
  return (object, id) => byId.get(`${object.name}/${id}`);
}

export function orderSeeds(seeds: readonly Seed[]): SeedOrder {
  const find = indexSeeds(seeds);
  const needsOf = ({ object, data }: Seed): Seed[] =>
    [...object.relations.values()]
      .filter(({ kind }) => kind === "lookup")
      .flatMap(({ name, target }) =>
        [own(data, name)].flat().flatMap((id) => find(target, id) ?? []),
      );

  const ordered = new Set<Seed>();
  const entered = new Set<Seed>();
  const late = new Set<Seed>();
  // A stack of its own, because a chain of seeds can be longer than the call stack is deep.
  const stack = seeds.toReversed();
  for (let seed = stack.at(-1); seed; seed = stack.at(-1)) {
    if (entered.has(seed)) {
      ordered.add(seed);
      stack.pop();
      continue;
    }
    entered.add(seed);
    for (const need of needsOf(seed)) {
      if (!entered.has(need)) stack.push(need);
      else if (!ordered.has(need) && need !== seed) late.add(need);
    }
  }
  return { ordered: [...ordered], late };
}
