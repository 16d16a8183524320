/** A queue in which callers take turns. Each caller's own items keep their order. */
export class RoundRobin<Item> {
  readonly #byCaller = new Map<string | undefined, Set<Item>>();

  get isEmpty(): boolean {
    return this.#byCaller.size === 0;
  }

  add(caller: string | undefined, item: Item): void {
    this.#byCaller.set(caller, (this.#byCaller.get(caller) ?? new Set<Item>()).add(item));
  }

  delete(caller: string | undefined, item: Item): void {
    const items = this.#byCaller.get(caller);
    if (items?.delete(item) && items.size === 0) this.#byCaller.delete(caller);
  }

  /** The item whose turn it is. */
  peek(): Item | undefined {
    return this.#byCaller.values().next().value?.values().next().value;
  }

  /** Takes the next item of the first caller who may go. That caller then goes to the back. */
  take(mayGo: (caller: string | undefined) => boolean = () => true): Item | undefined {
    for (const [caller, items] of this.#byCaller) {
      if (!mayGo(caller)) continue;
      const [item] = items;
      items.delete(item as Item);
      this.#byCaller.delete(caller);
      if (items.size > 0) this.#byCaller.set(caller, items);
      return item;
    }
    return undefined;
  }
}
