import type { ObjectModel } from "@plinth/schema";
import type { HookName } from "@plinth/types";

/** A function of the app's. What it is handed is typed where the app sees it, in `types/src/typed`. */
export type Handler = (context: object) => unknown;

export const HOOK_NAMES: readonly HookName[] = [
  "beforeFind",
  "afterFind",
  "beforeCount",
  "afterCount",
  "beforeCreate",
  "afterCreate",
  "beforeUpdate",
  "afterUpdate",
  "beforeDelete",
  "afterDelete",
  "afterCommit",
];

/** Stands for every object of the app's own. */
export const EVERY_OBJECT = "*";

interface Entry {
  readonly hook: HookName;
  readonly object: string;
  readonly handler: Handler;
}

const NONE: readonly Handler[] = [];

/** Hook functions, in the order in which they were added. */
export class HookTable {
  #entries: Entry[] = [];

  get size(): number {
    return this.#entries.length;
  }

  objects(): string[] {
    return [...new Set(this.#entries.map(({ object }) => object))];
  }

  add(hook: HookName, object: string, handler: Handler): void {
    this.#entries.push({ hook, object, handler });
  }

  remove(hook: HookName, object: string | undefined, handler: unknown): void {
    this.#entries = this.#entries.filter(
      (entry) =>
        entry.hook !== hook ||
        entry.handler !== handler ||
        entry.object !== (object ?? entry.object),
    );
  }

  clear(hook: HookName): void {
    this.#entries = this.#entries.filter((entry) => entry.hook !== hook);
  }

  for({ name, shortName, builtIn }: ObjectModel, hook: HookName): readonly Handler[] {
    if (this.#entries.length === 0) return NONE;
    const isFor = (object: string): boolean =>
      object === name || object === shortName || (object === EVERY_OBJECT && !builtIn);
    return this.#entries.flatMap((entry) =>
      entry.hook === hook && isFor(entry.object) ? entry.handler : [],
    );
  }
}
