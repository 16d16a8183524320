import { STORE_NAMES, STORES } from "@plinth/test-support";
import { expect, test } from "vitest";
import { OPERATOR, serveSite, sorted, travel } from "../../test/site.ts";

const KEYS = "auth/developer-keys";

test.each(STORE_NAMES)(
  "ten developer keys are the most, also when asked for at once, on %s",
  async (store) => {
    const site = await serveSite({ store: await STORES[store]() });
    const { headers } = await site.enrol("a", { role: "developer" });
    const replies = await Promise.all(
      Array.from({ length: 14 }, () => site.call("POST", KEYS, { name: "k" }, headers)),
    );
    expect(sorted(replies)).toEqual([...Array(10).fill(201), ...Array(4).fill(400)]);
    expect(replies.find(({ status }) => status === 400).body.detail).toBe(
      "Maximum number of developer keys (10) reached. Please revoke an existing key before creating a new one.",
    );
    const { id, key, key_prefix } = replies.find(({ status }) => status === 201).body;
    expect(key_prefix).toBe(`${key.slice(0, 8)}...`);
    await site.expecting(200, "GET", "auth/me", undefined, { "x-developer-key": key });
    await site.expecting(
      404,
      "DELETE",
      `${KEYS}/${id}`,
      undefined,
      (await site.enrol("b", { role: "platform_operator" })).headers,
    );
    await site.expecting(204, "DELETE", `${KEYS}/${id}`, undefined, headers);
    await site.expecting(400, "DELETE", `${KEYS}/${id}`, undefined, headers);
    await site.expecting(201, "POST", KEYS, undefined, headers);
    const { items } = await site.expecting(200, "GET", KEYS, undefined, headers);
    expect(items.at(-1)).toMatchObject({
      id,
      name: "k",
      is_active: false,
      last_used_at: expect.stringMatching(/Z$/),
    });
    expect([items.length, items[0].last_used_at, JSON.stringify(items).includes(key)]).toEqual([
      11,
      null,
      false,
    ]);
  },
);

test("a developer key's scopes only narrow, and no key manages credentials", async () => {
  const site = await serveSite();
  const [developer, operator] = [
    await site.enrol("a", { role: "developer" }),
    await site.enrol("b", { role: "platform_operator" }),
  ];
  const keyOf = async ({ headers }, body) => ({
    "x-developer-key": (await site.expecting(201, "POST", KEYS, body, headers)).key,
  });
  const notesWith = async (key) => [
    (await site.call("GET", "/api/data/notes", undefined, key)).status,
    (await site.call("POST", "/api/data/notes", {}, key)).status,
  ];
  expect(await notesWith(await keyOf(developer, { scopes: ["admin:all", "notes:read"] }))).toEqual([
    403, 201,
  ]);
  expect(await notesWith(await keyOf(operator, { scopes: ["notes:read"] }))).toEqual([200, 403]);

  const whole = await keyOf(operator, {
    expires_at: new Date(Date.now() + 60_000).toISOString(),
  });
  expect(await notesWith(whole)).toEqual([200, 201]);
  for (const path of [
    KEYS,
    "invitations",
    "admin/users",
    "admin/events",
    "/api/data/developer_keys",
    "/api/data/invitations",
  ])
    await site.expecting(403, "GET", path, undefined, whole);
  for (const path of [
    KEYS,
    "invitations",
    "invitations/redeem",
    "admin/users",
    "auth/change-password",
  ])
    await site.expecting(403, "POST", path, {}, whole);
  for (const body of [
    { name: "n".repeat(256) },
    { scopes: ["Notes"] },
    { scopes: "notes:read" },
    { expires_at: "2001-01-01" },
    { nme: "" },
  ])
    await site.expecting(400, "POST", KEYS, body, developer.headers);
  await site.expecting(403, "POST", KEYS, { owner: operator.id }, developer.headers);
  for (const headers of [OPERATOR, (await site.enrol("c")).headers])
    await site.expecting(403, "POST", KEYS, {}, headers);
  travel(61);
  expect(await notesWith(whole)).toEqual([401, 401]);
});
