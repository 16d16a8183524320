const MOST_BYTES = 110;

/** `Order Date`, `orderDate` and `ORDER_DATE` all give `order_date`. */
export function nameFrom(heading: string, ifEmpty = "column"): string {
  const words = heading
    .normalize("NFKC")
    .replace(/(\p{Ll}|\d)(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, "$1$3 $2$4")
    .replaceAll("%", " percent ")
    .toLowerCase()
    .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu);
  let name =
    (/^\p{L}/u.test(words?.[0] ?? "") ? words : [ifEmpty, ...(words ?? [])])?.join("_") ?? "";
  while (Buffer.byteLength(name) > MOST_BYTES) name = [...name].slice(0, -1).join("");
  return name;
}

/** Hands out each name once. */
export class Names {
  readonly #taken: Set<string>;

  constructor(reserved: Iterable<string> = []) {
    this.#taken = new Set(reserved);
  }

  /** The first of these that is free, or else the last with a number. */
  take(...wanted: string[]): string {
    let name = wanted.find((each) => !this.#taken.has(each));
    for (let count = 2; name === undefined || this.#taken.has(name); count++)
      name = `${wanted.at(-1)}_${count}`;
    this.#taken.add(name);
    return name;
  }
}

/** Roughly, so that `categories` and `category_id` have the same stem. */
export function stemOf(name: string): string {
  return name
    .replace(/_?(id|key|code|no|number|ref)$/, "")
    .replace(/ies$/, "y")
    .replace(/(?<=s|x|ch|sh)es$|(?<!s)s$/, "")
    .replaceAll("_", "");
}
