import { STORE_NAMES, STORES } from "@plinth/test-support";
import { expect, test } from "vitest";
import { OPERATOR, PASSWORD, serveSite, serveTenants, travel } from "../../test/site.ts";

const redeem = ({ call }, code, name, headers) =>
  call(
    "POST",
    "invitations/redeem",
    { code, email: `${name}@example.test`, password: PASSWORD },
    headers,
  );

test.each(STORE_NAMES)(
  "an invitation's max_uses holds under concurrent requests, on %s",
  async (store) => {
    const site = await serveSite({ store: await STORES[store]() });
    const { code } = await site.expecting(
      201,
      "POST",
      "invitations",
      { roles: ["reader"], max_uses: 3 },
      OPERATOR,
    );
    const replies = await Promise.all([..."abcdefgh"].map((name) => redeem(site, code, name)));
    expect(replies.map(({ body }) => body.detail ?? body.user.roles[0]).sort()).toEqual([
      ...Array(5).fill("Invitation fully used"),
      ...Array(3).fill("reader"),
    ]);
    const { items, counts } = await site.expecting(200, "GET", "invitations", undefined, OPERATOR);
    expect([items[0].uses, counts]).toEqual([3, { active: 0, used: 1, expired: 0, revoked: 0 }]);
    expect(items[0].redeemed_by.map(({ email }) => email).sort()).toEqual(
      replies.flatMap(({ body }) => body.user?.email ?? []),
    );
    expect((await site.dump()).system_users).toHaveLength(3);
  },
);

test("an invitation's code works only in its project, for its address and in its time", async () => {
  const site = await serveTenants();
  const { north, south, expecting } = site;
  const invite = (body) =>
    expecting(201, "POST", "invitations", { roles: ["reader"], ...body }, north.headers);
  const [open, addressed, revoked] = [
    await invite({ max_uses: 5 }),
    await invite({ email: "a@example.test" }),
    await invite(),
  ];
  const [member, stranger] = [
    await site.enrol("m", { project: north.project_id }),
    await site.enrol("m", { project: south.project_id }),
  ];
  await expecting(404, "DELETE", `invitations/${revoked.id}`, undefined, south.headers);
  await expecting(204, "DELETE", `invitations/${revoked.id}`, undefined, north.headers);
  const signedIn = (code, headers) => site.call("POST", "invitations/redeem", { code }, headers);
  const invalid = [
    redeem(site, "inv_made-up", "a"),
    redeem(site, revoked.code, "a"),
    redeem(site, addressed.code, "b"),
    redeem(site, open.code, "a", { "x-api-key": south.api_key }),
    redeem(site, open.code, "a", { "x-project-id": south.project_id }),
    signedIn(addressed.code, member.headers),
    signedIn(open.code, stranger.headers),
    signedIn(open.code, south.alone),
  ];
  for (const { status, body } of await Promise.all(invalid))
    expect([status, body.detail]).toEqual([400, "Invalid invitation code"]);
  expect((await redeem(site, open.code, "m")).status).toBe(409);
  expect((await signedIn(open.code, member.headers)).body.user.roles).toEqual(["reader"]);
  await expecting(200, "GET", "/api/data/notes", undefined, member.headers);
  expect((await expecting(200, "GET", "invitations", undefined, south.headers)).items).toEqual([]);

  travel(48 * 3600 + 1);
  expect((await redeem(site, open.code, "a")).body.detail).toBe("Invitation expired");
  expect((await expecting(200, "GET", "invitations", undefined, OPERATOR)).counts).toEqual({
    active: 0,
    used: 0,
    expired: 2,
    revoked: 1,
  });
});

test("nobody gives a role that they lack, or keeps one through an invitation of their own", async () => {
  const site = await serveSite({ config: { roles: { lead: ["invitations:create"] } } });
  const [lead, plain] = [
    await site.enrol("a", { roles: ["lead", "reader"] }),
    await site.enrol("b", { roles: ["reader"] }),
  ];
  const refused = await site.expecting(403, "POST", "invitations", {}, plain.headers);
  expect(refused.error.details.required_permission).toBe("invitations:create");
  await site.expecting(403, "POST", "invitations", { roles: ["admin"] }, lead.headers);
  for (const body of [
    { roles: ["owner"] },
    { roles: "reader" },
    { max_uses: 0 },
    { expires_in_hours: -1 },
  ])
    await site.expecting(400, "POST", "invitations", body, OPERATOR);
  await site.expecting(403, "POST", "/api/data/invitations", {}, lead.headers);

  const { code } = await site.expecting(
    201,
    "POST",
    "invitations",
    { roles: ["reader"] },
    lead.headers,
  );
  await site.expecting(200, "PATCH", `admin/users/${lead.id}`, { roles: [] }, OPERATOR);
  await site.expecting(400, "POST", "invitations/redeem", { code }, lead.headers);
});

test("an address in an invitation counts as verified, but a code never takes over a pending account", async () => {
  const site = await serveSite({ auth: { verify_email: true } });
  await site.register("c@example.test", {}, { password: "First-comer-1" });
  const invite = async (body) =>
    (await site.expecting(201, "POST", "invitations", body, OPERATOR)).code;
  expect((await redeem(site, await invite({ email: "c@example.test" }), "c")).status).toBe(409);
  expect((await site.tryLogin("c@example.test")).status).toBe(401);
  expect(
    (await redeem(site, await invite({ email: "a@example.test" }), "a")).body.user.status,
  ).toBe("active");
  expect((await redeem(site, await invite({}), "b")).body.user.status).toBe("pending");
});
