import { createHash } from "node:crypto";
import { STORE_NAMES, STORES } from "@plinth/test-support";
import { expect, test } from "vitest";
import { bearer, OPERATOR, PASSWORD, secretIn, serveSite, startSmtp } from "../test/site.ts";

test.each(STORE_NAMES)(
  "two developers each run a help desk, and nothing passes between them, on %s",
  async (store) => {
    const smtp = await startSmtp();
    const config = { mail: smtp.mail, public_url: "https://desk.example.test/" };
    const site = await serveSite({
      example: "saas",
      store: await STORES[store](),
      config,
      logRequests: true,
    });
    const { expecting, call } = site;
    const secrets = [PASSWORD];
    let letters = 0;
    async function nextSecret(to) {
      const letter = await smtp.letter(letters++);
      expect([letter.to.text, letter.from.text]).toEqual([to, "desk@example.test"]);
      expect(letter.text).toMatch(/^https:\/\/desk\.example\.test\/(api|console)\//m);
      secrets.push(secretIn(letter));
      return secretIn(letter);
    }
    async function signUp(email, headers) {
      const { status, body } = await site.register(email, headers, { full_name: "Test Account" });
      expect([status, body.user.status, body.user.is_active]).toEqual([201, "pending", false]);
      const within = { "x-project-id": body.user.project_id ?? undefined };
      expect((await site.tryLogin(email, PASSWORD, within)).body.detail).toBe(
        "Account not activated",
      );
      await expecting(200, "GET", `auth/verify-email?token=${await nextSecret(email)}`);
      const tokens = await site.login(email, within);
      secrets.push(tokens.access_token, tokens.refresh_token);
      return { ...body, headers: bearer(tokens) };
    }

    // A developer signs up, verifies, and makes a key.
    const north = await signUp("north@example.test");
    const south = await signUp("south@example.test");
    expect(north.user).toMatchObject({ role: "developer", project_id: null });
    expect(north.provisioning).toEqual({
      project_id: expect.stringMatching(/^[\da-f-]{36}$/),
      developer_key: expect.stringMatching(/^dk_[\w-]{43}$/),
      api_key: expect.stringMatching(/^ak_[\w-]{43}$/),
    });
    const [inNorth, inSouth] = [north, south].map(({ provisioning }) => ({
      "x-project-id": provisioning.project_id,
    }));
    const { key } = await expecting(
      201,
      "POST",
      "auth/developer-keys",
      { name: "deploy" },
      north.headers,
    );
    secrets.push(key, north.provisioning.developer_key, north.provisioning.api_key);

    // They invite a colleague.
    const { code } = await expecting(
      201,
      "POST",
      "invitations",
      { email: "agent@example.test", roles: ["agent"] },
      { ...north.headers, ...inNorth },
    );
    expect(await nextSecret("agent@example.test")).toBe(code);
    const { user: colleague } = await expecting(200, "POST", "invitations/redeem", {
      code,
      email: "agent@example.test",
      password: PASSWORD,
    });
    expect(colleague).toMatchObject({
      roles: ["agent"],
      status: "active",
      project_id: north.provisioning.project_id,
    });
    const agent = bearer(await site.login(colleague.email, inNorth));

    // One address signs up in both projects, and uses the same id in both.
    const here = await signUp("customer@example.test", { "x-api-key": north.provisioning.api_key });
    const there = await signUp("customer@example.test", {
      "x-api-key": south.provisioning.api_key,
    });
    expect([here.provisioning, here.user.role, here.user.id === there.user.id]).toEqual([
      undefined,
      "end_user",
      false,
    ]);
    for (const [{ headers }, subject] of [
      [here, "north"],
      [there, "south"],
    ]) {
      const ticket = await expecting(
        201,
        "POST",
        "/api/data/tickets",
        { id: "t", subject, replies: [{ body: subject }] },
        headers,
      );
      expect(ticket.number).toBe("T-0001");
    }
    await expecting(
      200,
      "PATCH",
      "/api/data/tickets/t",
      { internal_note: "hush", assignee: colleague.id, status: "solved" },
      agent,
    );

    const seenBy = async (headers) => {
      const { items } = await expecting(
        200,
        "GET",
        "/api/data/tickets?expand=replies,requester",
        undefined,
        headers,
      );
      return items.map((ticket) => [
        ticket.subject,
        ticket.replies.map(({ body }) => body),
        ticket.requester?.id,
        ticket.internal_note,
      ]);
    };
    expect(await seenBy(here.headers)).toEqual([["north", ["north"], here.user.id, undefined]]);
    expect(await seenBy(there.headers)).toEqual([["south", ["south"], there.user.id, undefined]]);
    for (const headers of [
      agent,
      { "x-developer-key": key, ...inNorth },
      { ...OPERATOR, ...inNorth },
    ])
      expect(await seenBy(headers)).toEqual([["north", ["north"], here.user.id, "hush"]]);
    expect(
      (await expecting(200, "GET", "/api/data/tickets/t/history", undefined, there.headers)).items,
    ).toHaveLength(1);

    const usersSeenBy = async (headers) =>
      (await expecting(200, "GET", "/api/data/users", undefined, headers)).items.map(
        ({ id }) => id,
      );
    expect(await usersSeenBy(here.headers)).toEqual([here.user.id]);
    expect(await usersSeenBy(agent)).toEqual([colleague.id, here.user.id]);
    expect(await usersSeenBy({ ...south.headers, ...inSouth })).toEqual([
      south.user.id,
      there.user.id,
    ]);

    // No credential reaches the other project.
    const southKey = { "x-api-key": south.provisioning.api_key };
    for (const own of [here.headers, agent, north.headers, { "x-developer-key": key }]) {
      for (const other of [inSouth, southKey])
        await expecting(403, "GET", "/api/data/tickets", undefined, { ...own, ...other });
    }
    await expecting(
      400,
      "PATCH",
      "/api/data/tickets/t",
      { assignee: there.user.id },
      { ...north.headers, ...inNorth },
    );
    await expecting(
      404,
      "PATCH",
      `admin/users/${there.user.id}`,
      { roles: ["agent"] },
      { ...north.headers, ...inNorth },
    );
    await expecting(401, "GET", "/api/data/tickets", undefined, southKey);
    await expecting(400, "GET", "/api/data/tickets", undefined, north.headers);
    expect((await call("GET", "/api/data/plans")).body.items).toHaveLength(2);

    const { items: events } = await expecting(200, "GET", "admin/events", undefined, OPERATOR);
    expect(events.map(({ name }) => name)).toEqual(
      expect.arrayContaining([
        "auth.signed_up",
        "auth.logged_in",
        "auth.key_created",
        "auth.invitation_redeemed",
      ]),
    );
    const kept = JSON.stringify([await site.dump(), site.logs, events]);
    expect(secrets.filter((secret) => kept.includes(secret))).toEqual([]);
    expect(kept).toContain(createHash("sha256").update(key).digest("hex"));
    expect(site.logs.filter(({ message }) => message !== "request")).toEqual([]);
  },
);
