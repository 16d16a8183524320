import { createClient } from "@plinth/client";
import { folder, OPERATOR_KEY, STORES, serveCli } from "@plinth/test-support";
import { expect, onTestFinished, test, vi } from "vitest";
import { ADA, BOARD, openBoard } from "../../test/board.ts";
import { relayTo } from "../../test/relay.ts";

/** Subscribes to the tasks of one rank. */
async function hear(api, rank, options = {}) {
  const [ids, onResync] = [[], vi.fn()];
  const stop = await api
    .object("tasks")
    .subscribe({ filters: { rank } }, ({ record }) => ids.push(record.id), {
      onResync,
      ...options,
    });
  onTestFinished(stop);
  return { ids, onResync, stop };
}

test("subscriptions share one connection, which ends with the last of them", async () => {
  const { api, relay, system } = await openBoard();
  const aborting = new AbortController();
  const aborted = await hear(api, 0, { signal: aborting.signal });
  const listeners = [];
  for (let rank = 0; rank < 10; rank++) listeners.push(await hear(api, rank));
  await expect(hear(api, "high")).rejects.toMatchObject({ status: 400 });
  aborting.abort();

  await system("tasks").createMany(
    listeners.map((_, rank) => ({ id: `r${rank}`, rank, open: true })),
  );
  await expect
    .poll(() => listeners.map(({ ids }) => ids))
    .toEqual(listeners.map((_, rank) => [`r${rank}`]));
  expect([relay.streamCount(), aborted.ids]).toEqual([1, []]);
  for (const { stop } of listeners) stop();
  await expect.poll(relay.streamCount).toBe(0);
});

test("a subscription that was opened before the login follows it, a refresh and the logout", async () => {
  const { api, ada, system } = await openBoard();
  await system("teams").create({ id: "crew", members: [{ user: ada.id }] });
  const { ids, onResync } = await hear(api, 1);
  for (const [step, change, task] of [
    [1, () => api.auth.login(ADA), { team: "crew" }],
    [2, () => api.auth.refresh(), { team: "crew" }],
    [3, () => api.auth.logout(), { open: true }],
  ]) {
    onResync.mockClear();
    await change();
    await vi.waitFor(() => expect(onResync).toHaveBeenCalled());
    if (step === 3) await system("tasks").create({ rank: 1, team: "crew" });
    await system("tasks").create({ id: `s${step}`, rank: 1, ...task });
    await expect.poll(() => ids.length).toBe(step);
  }
  expect(ids).toEqual(["s1", "s2", "s3"]);
});

test("a stream that falls silent is opened again, and one that only has heartbeats is not", {
  tags: "slow",
}, async () => {
  const [dead, quiet] = [await openBoard(), await openBoard()];
  const [onDead, onQuiet] = [await hear(dead.api, 1), await hear(quiet.api, 1)];
  dead.relay.silenceStreams();
  await vi.waitFor(() => expect(onDead.onResync).toHaveBeenCalled(), 40_000);
  await dead.system("tasks").create({ id: "a", rank: 1, open: true });
  await expect.poll(() => onDead.ids).toEqual(["a"]);
  expect(onQuiet.onResync).not.toHaveBeenCalled();
});

test("behind a balancer, a later subscription finds its stream in another process", {
  tags: "slow",
}, async () => {
  const start = ["start", folder(BOARD), "--db", await STORES.postgres()];
  const servers = [await serveCli(start), await serveCli(start)];
  const relay = await relayTo(...servers.map(({ url }) => url));
  const api = createClient({ url: relay.url, operatorKey: OPERATOR_KEY });
  const [first, second] = [await hear(api, 1), await hear(api, 2)];
  const list = api.object("tasks").live({ sort: "-rank" });
  onTestFinished(list.close);
  await list.ready;

  for (const [at, { call }] of servers.entries())
    await call("POST", "/api/data/tasks", { id: `r${at + 1}`, rank: at + 1 });
  await expect
    .poll(() => [first.ids, second.ids, list.items.map(({ id }) => id)], { timeout: 5_000 })
    .toEqual([["r1"], ["r2"], ["r2", "r1"]]);
  expect(first.onResync).not.toHaveBeenCalled();
});
