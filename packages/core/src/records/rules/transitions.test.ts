import { startApp } from "@plinth/test-support";
import { expect, test } from "vitest";

const conditions = [
  "score > 5",
  { field: "amount", operator: ">", value: 0 },
  { any_of: ["paid", { field: "meta.waived", value: true }] },
];

async function refusalOf(values, to, message) {
  const states = { draft: "In Draft", sent: "Sent Out", done: "All Done" };
  const offers = {
    fields: {
      amount: { type: "integer" },
      paid: { type: "boolean" },
      meta: { type: "json" },
      score: { type: "integer", visible_to: ["boss"] },
      status: {
        options: Object.entries(states).map(([value, label]) => ({ value, label })),
        default: "draft",
      },
    },
    validation: [
      {
        name: "flow",
        type: "state_machine",
        field: "status",
        message,
        transitions: { draft: { allowed_next: ["sent"], conditions } },
      },
    ],
    permission_set: { allowRead: true, allowEdit: true },
  };
  const app = await startApp({ objects: { offers } });
  await app
    .createContext({ isSystem: true })
    .object("offers")
    .create({ id: "a", ...values });
  const records = app.createContext({ user: { id: "u" } }).object("offers");
  return records.update("a", { status: to }).catch(({ details }) => details.errors[0]);
}

const UNMET =
  "The record does not meet the conditions for Status to go from `In Draft` to `Sent Out`.";

test.each([
  [{ score: 9 }, "amount > 0"],
  [{ score: 1 }, "amount > 0"],
  [{ score: 9, amount: 1 }, "paid or meta.waived = true"],
])("a transition of %j is refused by the guard %s", async (values, guard) => {
  expect(await refusalOf(values, "sent")).toMatchObject({
    message: `${UNMET} It needs: ${guard}`,
    guard,
  });
  expect(await refusalOf(values, "sent", "Not yet.")).toMatchObject({ message: "Not yet.", guard });
});

test("a refused transition names no guard that reads a hidden field", async () => {
  const refusal = await refusalOf({ score: 1, amount: 1, meta: { waived: true } }, "sent");
  expect([refusal.message, refusal.guard]).toEqual([UNMET, undefined]);
});

test("a refused transition lists the next states by their labels", async () => {
  expect((await refusalOf({}, "done")).message).toBe(
    "Status cannot go from `In Draft` to `All Done`. It can go to: Sent Out.",
  );
});
