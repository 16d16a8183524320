import type { Session } from "@plinth/core";
import { callerKey, LimitError, msg } from "@plinth/types";

/** The bytes of each caller's uploads that are still arriving, and meanwhile take room in the temporary folder. */
export class Arrivals {
  readonly #bytes = new Map<string, number>();

  /** Runs an upload, which reports its size as it grows. That throws once the caller has too much under way. */
  async track<T>(
    { caller, limits }: Session,
    upload: (grownTo: (size: number) => void) => Promise<T>,
  ): Promise<T> {
    const key = callerKey(caller);
    let [counted, isOver] = [0, false];
    try {
      return await upload((size) => {
        // A stream may hand over one more piece after its upload has failed.
        if (isOver || !(size > counted)) return;
        if ((this.#bytes.get(key) ?? 0) + size - counted > limits.unattached_bytes)
          throw new LimitError(
            msg`Your uploads that are under way have too many bytes.`,
            "unattached_bytes",
            limits,
          );
        this.#add(key, size - counted);
        counted = size;
      });
    } finally {
      isOver = true;
      this.#add(key, -counted);
    }
  }

  #add(key: string, bytes: number): void {
    const total = (this.#bytes.get(key) ?? 0) + bytes;
    if (total > 0) this.#bytes.set(key, total);
    else this.#bytes.delete(key);
  }
}
