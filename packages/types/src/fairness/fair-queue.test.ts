import { expect, test } from "vitest";
import { FairQueue } from "./fair-queue.ts";
import { nextTurn } from "./time-share.ts";

/** Enters once for each name, whose first letter is its caller. */
function enterAll(queue, names) {
  const inside = new Map();
  for (const name of names) queue.enter(name[0]).then((leave) => inside.set(name, leave));
  return inside;
}

test("a caller holds only their share of the places, and the rest stay free for others", async () => {
  const inside = enterAll(new FairQueue(4), ["a1", "a2", "a3", "a4", "b1"]);
  await nextTurn();
  expect([...inside.keys()]).toEqual(["a1", "a2", "b1"]);

  // Leaving twice frees one place.
  inside.get("a1")();
  inside.get("a1")();
  await nextTurn();
  expect([...inside.keys()]).toEqual(["a1", "a2", "b1", "a3"]);
});

test("callers who wait for a place take turns", async () => {
  const inside = enterAll(new FairQueue(1), ["a1", "a2", "a3", "a4", "b1", "b2", "c1"]);
  await nextTurn();
  for (const leave of inside.values()) {
    leave();
    await nextTurn();
  }
  expect([...inside.keys()]).toEqual(["a1", "a2", "b1", "c1", "a3", "b2", "a4"]);
});

test("a wait that is stopped ends with the reason, and takes no place", async () => {
  const queue = new FairQueue(1);
  const leave = await queue.enter("a");
  let reason: Error | undefined;
  const waiting = queue.enter("b", () => reason);
  reason = new Error("Too late.");
  await expect(waiting).rejects.toBe(reason);
  leave();
  expect(await queue.enter("c")).toBeTypeOf("function");
});
