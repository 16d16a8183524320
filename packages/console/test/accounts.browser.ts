import { join } from "node:path";
import { folder, runCli, writeFiles } from "@plinth/test-support";
import { expect, test } from "vitest";
import { PASSWORD, serve, signedIn, visit } from "./browser.ts";

const NOTES = {
  "notes.object.yml":
    "fields: { title: { type: text } }\npermission_set: { allowRead: [editor], allowCreate: [editor] }",
  "plinth.config.yml": "auth: { bcrypt_cost: 4 }",
};

test("from the first run to the first record, and on to a changed and a broken file", async () => {
  const dir = join(folder(), "app");
  await runCli(["init", dir]).ended;
  const server = await serve(dir);
  const link = await server.printed(/http\S+\/console\/setup\S+/);
  const operator = await visit(link);
  await operator.fill({ Email: "operator@example.test", Password: "weak" });
  await operator.press("Create account");
  await operator.sees("A password needs at least 8 characters");
  await operator.inspect("setup");
  await operator.fill({ Password: PASSWORD });
  await operator.press("Create account");
  await operator.sees("API reference");
  await operator.inspect("overview");
  expect(
    await operator.page.evaluate("[document.cookie, { ...localStorage }, { ...sessionStorage }]"),
  ).toEqual(["", { "plinth project": "", "plinth sign-in project": "" }, { "plinth project": "" }]);
  const again = { token: link.split("=")[1], email: "second@example.test", password: PASSWORD };
  expect((await server.call("POST", "/api/v1/auth/setup", again)).status).toBe(400);

  await operator.follow("Task");
  await operator.follow("New record");
  await operator.field("Title").fill("My first record");
  await operator.page.keyboard.press("Enter");
  await operator.page.getByRole("heading", { name: "My first record" }).waitFor();

  await operator.field("Title").fill("Still being typed");
  writeFiles(dir, { "more.object.yml": "name: tasks\nfields: { mood: { type: text } }" });
  await operator.field("Mood").waitFor();
  expect(await operator.field("Title").inputValue()).toBe("Still being typed");
  writeFiles(dir, { "more.object.yml": "name: tasks\nfields: { mood: { type: txet } }" });
  await operator.sees("unknown type `txet`");
  await operator.inspect("load-error");

  await operator.press("Discard changes");
  for (const [name, text] of [
    ["Model", "Task · Status"],
    ["Permissions", "manager"],
    ["Events", "auth.logged_in"],
    ["Users", "Operator"],
    ["operator@example.test", "Current password"],
  ]) {
    writeFiles(dir, { "more.object.yml": "name: tasks" });
    await operator.page.getByRole("navigation").getByRole("link", { name, exact: true }).click();
    await operator.page.locator("main").getByText(text).first().waitFor();
    await operator.inspect(name.split("@")[0].toLowerCase());
  }
});

test("a developer signs up, sees keys once, meets the limit, revokes one, and invites a user into the project", async () => {
  const server = await serve(
    folder({ ...NOTES, "plinth.config.yml": `${NOTES["plinth.config.yml"]}\ntenancy: true` }),
  );
  const developer = await visit(`${server.url}/console`);
  await developer.field("Project").waitFor();
  await developer.inspect("sign-in");
  await developer.follow("Create an account");
  await developer.field("Full name").waitFor();
  await developer.fill({ Email: "developer@example.test", Password: PASSWORD });
  await developer.press("Create account");
  const key = await developer.field("Developer key").inputValue();
  const project = await developer.field("Project ID").inputValue();
  await developer.press("Copy");
  await expect.poll(() => developer.page.evaluate("navigator.clipboard.readText()")).toBe(project);
  await developer.inspect("welcome");
  await developer.press("Continue");
  await developer.sees("Replace key");
  await developer.inspect("projects");

  await developer.follow("Developer keys");
  for (let count = 1; count < 10; count++) {
    await developer.sees(`${count} of 10 in use`);
    await developer.press("New key");
    await developer.fill({ Name: `Key ${count}` });
    await developer.press("Create");
    expect(await developer.field("Developer key").inputValue()).toMatch(/^dk_/);
    await developer.press("Done");
  }
  await developer.sees("Limit reached (10/10)");
  expect([
    await developer.page.getByRole("button", { name: "New key" }).isDisabled(),
    (await developer.page.content()).includes(key),
  ]).toEqual([true, false]);
  await developer.inspect("keys");
  await developer.page
    .getByRole("row", { name: "First key" })
    .getByRole("button", { name: "Revoke" })
    .click();
  await developer.inspect("revoke");
  await developer.press("Revoke");
  await developer.sees("9 of 10 in use");
  expect(
    (
      await server.call("GET", "/api/v1/auth/me", undefined, {
        "x-operator-key": undefined,
        "x-developer-key": key,
      })
    ).status,
  ).toBe(401);

  await developer.follow("Invitations");
  await developer.press("New invitation");
  await developer.fill({ Roles: "editor" });
  await developer.press("Create");
  const guest = await visit(await developer.field("Link").inputValue());
  await guest.fill({ Email: "guest@example.test", Password: PASSWORD });
  await guest.inspect("invitation");
  await guest.press("Create account");
  await guest.sees("There are no records yet.");
  await guest.inspect("empty");
  await developer.page.reload();
  await developer.sees("guest@example.test");
  await developer.inspect("invitations");
  await guest.press("Sign out");
  expect(await guest.field("Project").inputValue()).toBe(project);
  await guest.signIn("guest");
});

test("the links in mail lead to pages, and a return address stays in the console", async () => {
  const server = await serve(
    folder({ ...NOTES, "plinth.config.yml": "auth: { bcrypt_cost: 4, verify_email: true }" }),
  );
  const user = await visit(`${server.url}/console/sign-up`);
  await user.fill({ Email: "user@example.test", Password: "Forgotten-1" });
  await user.press("Create account");
  await user.sees("We have sent a link to user@example.test");
  await user.page.goto(await server.printed(/http\S+verify-email\S+/));
  await user.inspect("verify");
  await user.page.reload();
  await user.press("Verify my address");
  await user.sees("Your address is verified");
  await user.inspect("verified");

  await user.page.goto(`${server.url}/console/forgot-password`);
  await user.fill({ Email: "user@example.test" });
  await user.press("Send a link");
  await user.page.goto(await server.printed(/http\S+reset-password\S+/));
  await user.fill({ "New password": PASSWORD });
  await user.inspect("reset");
  await user.press("Change password");
  await user.sees("Your password is changed.");

  for (const back of ["//127.0.0.1:1/", "/../healthz", "javascript:1"]) {
    await user.page.goto(`${server.url}/console/sign-in?return=${encodeURIComponent(back)}`);
    await user.signIn("user");
    expect(user.page.url().startsWith(`${server.url}/console/`)).toBe(true);
  }
});

test("the API's own pages load under their policy", async () => {
  const server = await serve(folder(NOTES));
  const operator = await signedIn(server, "operator", { role: "platform_operator" });
  await operator.follow("API reference");
  await operator.page.getByRole("heading", { name: /^notes/ }).waitFor();
  await operator.page.goto(`${server.url}/graphql`);
  await operator.page.getByRole("button", { name: /Show Documentation/ }).click();
  await operator.sees("NotesInput");
});
