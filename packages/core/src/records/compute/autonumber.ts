import type { Autonumber, ObjectModel } from "@plinth/schema";
import { own, type Transaction } from "@plinth/types";

export async function nextNumber(
  transaction: Transaction,
  { counter, start, format }: Autonumber,
  now: string,
): Promise<string> {
  return format(await transaction.advance(counter, 1, start), now);
}

/** Makes sure that no counter of the object's gives a number that one of these records already has. */
export async function reserveNumbers(
  transaction: Transaction,
  { fields }: ObjectModel,
  records: readonly Readonly<Record<string, unknown>>[],
): Promise<void> {
  for (const { name, computed } of fields.values()) {
    if (computed?.kind !== "autonumber") continue;
    const values = records
      .map((record) => own(record, name))
      .filter((value) => typeof value === "string");
    const highest = values.reduce(
      (most, value) => Math.max(most, computed.numberIn(value) ?? -1),
      -1,
    );
    if (highest >= 0) await transaction.advance(computed.counter, 0, highest);
  }
}
