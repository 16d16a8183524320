import { STORE_NAMES, STORES } from "@plinth/test-support";
import { expect, test } from "vitest";
import { bearer, PASSWORD, serveTenants, travel } from "../../../../auth/test/site.ts";

const KEYS = "auth/developer-keys";

test.each(STORE_NAMES)(
  "a POST with an Idempotency-Key is done once for each user, project and route, on %s",
  async (store) => {
    const site = await serveTenants({ store: await STORES[store]() });
    const { north, south, expecting } = site;
    const keyed = ({ headers }) => ({ ...headers, "idempotency-key": "k" });
    const body = { code: "c", pin: "a secret pin" };
    const replies = await Promise.all(
      Array.from({ length: 6 }, () =>
        expecting(201, "POST", "/api/data/notes", body, keyed(north)),
      ),
    );
    expect(new Set(replies.map((each) => JSON.stringify(each))).size).toBe(1);
    expect(
      await expecting(201, "POST", "/api/data/notes", { pin: body.pin, code: "c" }, keyed(north)),
    ).toEqual(replies[0]);
    await expecting(409, "POST", "/api/data/notes", { code: "d" }, keyed(north));
    expect((await expecting(201, "POST", "/api/data/notes", body, keyed(south))).id).not.toBe(
      replies[0].id,
    );

    const { key } = await expecting(201, "POST", KEYS, { scopes: ["notes:create"] }, north.alone);
    await expecting(
      409,
      "POST",
      "/api/data/notes",
      body,
      keyed({ headers: { "x-developer-key": key, "x-project-id": north.project_id } }),
    );

    const twice = async (status, path, sent) => [
      await expecting(status, "POST", path, sent, keyed(north)),
      await expecting(status, "POST", path, sent, keyed(north)),
    ];
    for (const [first, second] of [
      await twice(200, "/api/batch", { operations: [{ op: "create", object: "notes", args: {} }] }),
      await twice(201, "admin/users", { email: "a@example.test", password: PASSWORD }),
    ])
      expect(second).toEqual(first);
    const keys = await twice(201, KEYS, {});
    expect(keys[0].key).not.toBe(keys[1].key);
    const stored = await site.dump();
    expect(stored.notes).toHaveLength(3);
    for (const secret of [body.pin, PASSWORD, keys[0].key])
      expect(JSON.stringify(stored)).not.toContain(secret);

    travel(24 * 3600 + 1);
    const later = { ...north.headers, ...bearer(await site.login(north.user.email)) };
    await expecting(201, "POST", "/api/data/notes", { code: "d" }, keyed({ headers: later }));
  },
);
