import type { Autonumber } from "@plinth/schema";
import type { Transaction } from "@plinth/types";

export async function nextNumber(
  transaction: Transaction,
  { counter, start, format }: Autonumber,
  now: string,
): Promise<string> {
  return format(await transaction.advance(counter, 1, start), now);
}

/** Makes sure that the counter never gives a number that one of these values already has. */
export async function reserveNumbers(
  transaction: Transaction,
  autonumber: Autonumber,
  values: readonly unknown[],
): Promise<void> {
  const numbers = values.map((value) =>
    typeof value === "string" ? (autonumber.numberIn(value) ?? -1) : -1,
  );
  const highest = numbers.reduce((most, number) => Math.max(most, number), -1);
  if (highest >= 0) await transaction.advance(autonumber.counter, 0, highest);
}
