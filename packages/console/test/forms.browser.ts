import { folder } from "@plinth/test-support";
import { expect, test } from "vitest";
import { serve, signedIn, visit } from "./browser.ts";

const OPERATOR = { role: "platform_operator" };
const APP = {
  "plinth.config.yml": "auth: { bcrypt_cost: 4 }",
  "teams.object.yml": "fields: { name: { type: text } }",
  "teams.data.yml": "- { id: a, name: Alpha }\n- { id: z, name: Zulu }",
  "tasks.object.yml": `
fields:
  title: { type: text }
  agreed: { type: boolean, required: true }
  moment: { type: datetime }
  extra: { type: object }
  team: { reference_to: teams }
actions:
  finish: {}
permission_set:
  allowRead: true
  allowEdit: &open [{ role: authenticated, where: { agreed: false } }]
  allowDelete: *open`,
  "tasks.action.ts": "export const finish = { handler: () => null };",
  "tasks.data.yml":
    '- { id: open, title: "two\\nlines", agreed: false }\n- { id: shut, title: Settled, agreed: true }',
};

test("a form saves what it shows, or says why it cannot", async () => {
  const server = await serve(folder(APP));
  await server.addUser("operator", OPERATOR);
  const user = await visit(`${server.url}/console/data/tasks/record`, {
    timezoneId: "America/New_York",
  });
  const { page } = user;
  await user.signIn("operator");
  await user.fill({ Title: "New" });
  await user.field("Moment").pressSequentially("12252027");
  await page.keyboard.press("Enter");
  await user.sees("Fill in the whole date or time.");

  await user.fill({
    Moment: "2027-03-14T02:30",
    Extra: '{ "a": "1", "id": 12345678901234567890 }',
  });
  await user.press("Create");
  await user.sees("The clocks skip this time");
  await user.sees("12345678901234567890 is too large");

  await user.fill({ Moment: "2027-03-14T03:30", Extra: '{ "id": "12345678901234567890" }' });
  const team = page.getByRole("combobox", { name: "Team" });
  await team.click();
  await page.getByRole("option", { name: "Alpha" }).waitFor();
  let answer = () => {};
  const answered = new Promise((resolve) => {
    answer = resolve;
  });
  await page.route(/data\/teams/, (route) => answered.then(() => route.continue()));
  await team.fill("Zulu");
  await team.press("Enter");
  answer();
  await page.getByRole("button", { name: "Remove" }).waitFor();
  await user.press("Create");
  await user.sees("Saved.");
  expect(
    (await server.call("POST", "/api/data/tasks/query", { filters: { title: "New" } })).body.items,
  ).toMatchObject([{ agreed: false, moment: "2027-03-14T07:30:00.000Z", team: "z" }]);
});

test("a record offers only what its grants allow, and keeps a text's lines", async () => {
  const server = await serve(folder(APP));
  const user = await signedIn(server, "clerk", {}, "/data/tasks/record?id=shut");
  await user.sees("Settled");
  expect(await user.page.locator("main :is(input, button)").count()).toBe(0);

  await user.page.goto(`${server.url}/console/data/tasks/record?id=open`);
  await user.field("Title").press("Control+End");
  await user.page.keyboard.type("!");
  expect(await user.page.locator("main button").allInnerTexts()).toEqual(
    expect.arrayContaining(["Finish", "Delete"]),
  );
  await user.press("Save");
  await user.sees("Saved.");
  expect((await server.call("GET", "/api/data/tasks/open")).body.title).toBe("two\nlines!");

  await user.page.goto(`${server.url}/console/users`);
  await user.sees("There is no such page, or it is not for you.");
});

test("changing a user's roles does not undo a demotion made meanwhile", async () => {
  const server = await serve(folder(APP));
  const { id } = (await server.addUser("deputy", OPERATOR)).body.user;
  const user = await signedIn(server, "operator", OPERATOR, "/users");
  await user.press("Change roles");
  await server.call("PATCH", `/api/v1/admin/users/${id}`, { role: "end_user" });
  await user.fill({ Roles: "sales" });
  await user.press("Save");
  await expect
    .poll(async () => (await server.call("GET", `/api/data/system_users/${id}`)).body)
    .toMatchObject({ role: "end_user", roles: ["sales"] });
});
