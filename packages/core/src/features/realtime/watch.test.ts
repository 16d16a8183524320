import { expect, test } from "vitest";
import { connect, openDesk } from "../../../../server/test/desk.ts";

const TICKETS = "/api/data/tickets";

test("a record that enters or leaves a subscriber's filter is told of, and a batch that fails is not", async () => {
  const { url, send, agent } = await openDesk();
  const listener = await connect(
    url,
    [
      {
        type: "subscribe",
        id: "s",
        object: "tickets",
        filters: { status: "solved" },
        fields: ["subject"],
      },
    ],
    { headers: agent },
  );
  expect(await listener.next()).toEqual({ type: "subscribed", id: "s" });
  await send("POST", TICKETS, { id: "t", subject: "Help" }, agent);
  const update = (data) => ({ op: "update", object: "tickets", args: { id: "t", data } });
  expect(
    (
      await send(
        "POST",
        "/api/batch",
        {
          operations: [update({ status: "solved", subject: "Undone" }), update({ subject: null })],
        },
        agent,
      )
    ).status,
  ).toBe(400);
  for (const data of [{ status: "solved" }, { note: "Not among the fields" }, { status: "closed" }])
    await send("PATCH", `${TICKETS}/t`, data, agent);
  expect(await listener.take(2)).toEqual([
    {
      type: "change",
      id: "s",
      object: "tickets",
      action: "update",
      record: { id: "t", subject: "Help" },
    },
    { type: "change", id: "s", object: "tickets", action: "delete", record: { id: "t" } },
  ]);
});
