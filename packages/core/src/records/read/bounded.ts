import type { ObjectModel } from "@plinth/schema";
import { type Reader, type ReadPlan, type Row, TooManyBytesError } from "@plinth/types";
import type { Session } from "../../kernel/session.ts";

/* A page of records may be of any size, so the store is told when to stop. */

export const PAGE_BYTES = 8_388_608;
const SHRINKING = 8;

/** Runs a read whose rows go into a request's answer, and refuses it once they cannot fit. */
export async function readForAnswer<Rows>(
  session: Session,
  object: ObjectModel,
  read: (reader: Reader, mostBytes: number | undefined) => Promise<Rows>,
): Promise<Rows> {
  const budget = session.answerBudget;
  if (budget && budget.answerRoom < 0) budget.refuseAnswer();
  try {
    return await read(await session.reader(object), budget?.answerRoom);
  } catch (error) {
    if (budget && error instanceof TooManyBytesError) budget.refuseAnswer();
    throw error;
  }
}

export function smallerPage(size: number): number {
  return Math.ceil(size / SHRINKING);
}

/** One page of a scan: `size` rows, or fewer if they are large. Gives the size that it came to. */
export async function readPageOfScan(
  reader: Reader,
  plan: ReadPlan,
  size: number,
): Promise<{ rows: Row[]; size: number }> {
  try {
    const mostBytes = size > 1 ? PAGE_BYTES : undefined;
    return { rows: await reader.read({ ...plan, limit: size, mostBytes }), size };
  } catch (error) {
    if (!(error instanceof TooManyBytesError)) throw error;
    return readPageOfScan(reader, plan, smallerPage(size));
  }
}
