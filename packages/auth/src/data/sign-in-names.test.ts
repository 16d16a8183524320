import { STORE_NAMES, STORES } from "@plinth/test-support";
import { expect, test } from "vitest";
import { bearer, EMAIL, OTHER, PASSWORD, secretIn, serveTenants } from "../../test/site.ts";

test.each(STORE_NAMES)(
  "each project has a sign-in name of its own, which never changes, on %s",
  async (store) => {
    const site = await serveTenants({ store: await STORES[store]() });
    const { alone, project_id: id } = site.north;
    const names = ["Café Été", "Café Été", "项目", id, id.replaceAll("-", "")];
    const made = await Promise.all(
      names.map((name) => site.expecting(201, "POST", "projects", { name }, alone)),
    );
    expect(made.map((project) => project.sign_in_name).sort()).toEqual([
      id.slice(0, 20),
      id.replaceAll("-", "").slice(0, 20),
      "cafe-ete",
      expect.stringMatching(/^cafe-ete-\d{4}$/),
      "project",
    ]);
    await site.expecting(200, "PATCH", `/api/data/projects/${id}`, { name: "Renamed" }, alone);
    expect((await site.expecting(200, "GET", "projects", undefined, alone)).items[0]).toMatchObject(
      { id, sign_in_name: "first-project" },
    );
    await site.expecting(200, "GET", "/api/data/notes", undefined, {
      ...alone,
      "x-project-id": "first-project",
    });
    await site.expecting(403, "GET", "/api/data/notes", undefined, {
      ...site.south.alone,
      "x-project-id": "first-project",
    });
  },
);

test("an invited user finds the sign-in link in their mail, and an owner may name their own project", async () => {
  const site = await serveTenants();
  const { north, south } = site;
  await site.expecting(201, "POST", "invitations", { email: EMAIL }, north.headers);
  const mail = await site.mailTo(EMAIL);
  expect(mail.text).toContain("/console/sign-in?project=first-project\n");
  await site.expecting(200, "POST", "invitations/redeem", {
    code: secretIn(mail),
    email: EMAIL,
    password: PASSWORD,
  });
  const named = { "x-project-id": "First-Project" };
  await site.login(EMAIL, named);
  expect((await site.tryLogin(EMAIL, PASSWORD, { "x-project-id": "frist" })).body.detail).toContain(
    "No project has the sign-in name",
  );

  await site.register(north.user.email, { "x-api-key": north.api_key }, { password: OTHER });
  const roleWith = async (password) =>
    (
      await site.expecting(
        200,
        "GET",
        "auth/me",
        undefined,
        bearer(await site.login(north.user.email, named, password)),
      )
    ).role;
  expect([await roleWith(PASSWORD), await roleWith(OTHER)]).toEqual(["developer", "end_user"]);
  expect((await site.tryLogin(south.user.email, PASSWORD, named)).status).toBe(401);
  expect(
    (await site.tryLogin(south.user.email, PASSWORD, { "x-api-key": south.api_key })).status,
  ).toBe(401);
});
