import { STORE_NAMES, STORES } from "@plinth/test-support";
import { expect, test } from "vitest";
import { addPasskey, newPasskey, PAGE } from "../../test/authenticator.ts";
import { bearer, OTHER, PASSWORD, serveSite, serveTenants, travel } from "../../test/site.ts";

const auth = { passkeys: true };

test.each(STORE_NAMES)(
  "a passkey is added, signs in, and is removed only by its user, on %s",
  async (store) => {
    const site = await serveSite({ auth, store: await STORES[store]() });
    const [ada, eve] = [await site.enrol("ada"), await site.enrol("eve")];
    const passkey = await addPasskey(site, ada);
    const headers = bearer((await passkey.signIn()).body);
    expect((await site.expecting(200, "GET", "auth/passkeys", undefined, headers)).items).toEqual([
      {
        id: passkey.id,
        name: "Laptop",
        site: "localhost",
        created_at: expect.any(String),
        last_used_at: expect.any(String),
      },
    ]);
    await site.expecting(404, "DELETE", `auth/passkeys/${passkey.id}`, undefined, eve.headers);
    await site.expecting(204, "DELETE", `auth/passkeys/${passkey.id}`, undefined, headers);
    expect((await passkey.signIn()).status).toBe(401);
  },
);

test("a passkey's answer is refused if it is replayed, late, unverified, malformed, or from another page or key", async () => {
  const site = await serveSite({ auth });
  const passkey = await addPasskey(site, await site.enrol("ada"));
  const send = async (body) => (await site.call("POST", "auth/passkeys/login", body)).status;
  const good = passkey.get(await passkey.ask());
  const forged = newPasskey(PAGE).get(await passkey.ask());
  for (const wrong of [
    passkey.get(await passkey.ask(), { origin: "http://localhost:1" }),
    passkey.get(await passkey.ask(), { flags: 0x01 }),
    { ...good, ticket: (await passkey.ask()).ticket },
    {
      ...forged,
      credential: { ...forged.credential, id: good.credential.id, rawId: good.credential.id },
    },
    { ...good, credential: { id: good.credential.id } },
    { ticket: {}, credential: [] },
  ])
    expect(await send(wrong)).toBe(401);
  expect([await send(good), await send(good)]).toEqual([200, 401]);
  const late = passkey.get(await passkey.ask());
  travel(301);
  expect(await send(late)).toBe(401);
});

test("a passkey is made only with the password, on one of the app's pages, by the user who asked", async () => {
  const site = await serveSite({
    auth,
    config: { public_url: "https://api.example.test", cors: [PAGE] },
  });
  const [ada, eve] = [await site.enrol("ada"), await site.enrol("eve")];
  const ask = (origin, password = PASSWORD) =>
    site.call("POST", "auth/passkeys/options", { password }, { ...ada.headers, origin });
  expect((await ask(PAGE, OTHER)).status).toBe(400);
  expect((await ask("https://api.example.test.evil.test")).status).toBe(400);
  expect((await ask(site.url)).body.detail).toContain("needs a host name");

  const [passkey, ceremony] = [newPasskey(PAGE), (await ask(PAGE)).body];
  await site.expecting(400, "POST", "auth/passkeys", passkey.create(ceremony), eve.headers);
  const attested = await site.expecting(
    400,
    "POST",
    "auth/passkeys",
    passkey.create(ceremony, "android-key"),
    ada.headers,
  );
  expect(attested.detail).toContain("not asked for");
  await site.expecting(201, "POST", "auth/passkeys", passkey.create(ceremony), ada.headers);
  await site.expecting(
    400,
    "POST",
    "auth/passkeys",
    newPasskey(PAGE).create(ceremony),
    ada.headers,
  );
  await site.expecting(
    409,
    "POST",
    "auth/passkeys",
    passkey.create((await ask(PAGE)).body),
    ada.headers,
  );
});

test("a passkey does not outlast the first proof of its account's address, nor lead into another project", async () => {
  const site = await serveTenants({ auth });
  const ada = await site.enrol("ada", { project: site.north.project_id });
  const passkey = await addPasskey(site, ada);
  expect((await passkey.signIn({ "x-api-key": site.south.api_key })).status).toBe(403);
  expect((await passkey.signIn()).status).toBe(200);
  await site.proveAddress(ada.email, { "x-api-key": site.north.api_key });
  expect((await passkey.signIn()).status).toBe(401);
});
