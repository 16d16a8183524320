import { randomInt } from "node:crypto";
import { V7Generator } from "uuidv7";

/** `randomInt` draws on a pool, where the library by itself asks the system again for every few ids. */
const generator = new V7Generator({ nextUint32: () => randomInt(2 ** 32) });

/** A record's id: a UUID that sorts after all that this process has made before. */
export function newId(): string {
  return generator.generate().toString();
}
