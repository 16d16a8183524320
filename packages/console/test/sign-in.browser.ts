import { readFileSync } from "node:fs";
import { folder } from "@plinth/test-support";
import { expect, test } from "vitest";
import { codeFor } from "../../auth/test/authenticator.ts";
import { CLIENT, startOpenId } from "../../auth/test/providers.ts";
import { PASSWORD, serve, visit } from "./browser.ts";

const NOTES = "fields: { title: { type: text } }\npermission_set: { allowRead: [editor] }";

/** A passkey needs a host name, so the pages are opened at localhost. */
async function serveWith(auth) {
  const config = JSON.stringify({ auth: { bcrypt_cost: 4, ...auth } });
  const server = await serve(folder({ "notes.object.yml": NOTES, "plinth.config.yml": config }));
  return { ...server, url: server.url.replace("127.0.0.1", "localhost") };
}

async function serveWithCompany(auth) {
  const provider = await startOpenId((name) => ({
    email: `${name}@example.test`,
    email_verified: true,
    groups: ["Editors"],
  }));
  const company = {
    issuer: provider.issuer,
    ...CLIENT,
    roles_claim: "groups",
    roles: { Editors: "editor" },
  };
  const server = await serveWith({ providers: { company }, ...auth });
  await provider.serve(`${server.url}/api/v1/auth/oauth/company/callback`);
  return server;
}

async function allowAs(person, name) {
  await person.page.locator("input[name=name]").fill(name);
  await person.press("Allow");
}

/** Goes through the set-up from its QR code on, and gives the secret and the recovery codes. */
async function enrol(person, screen) {
  const secret = await person.field("Key").inputValue();
  await person.page.getByRole("img", { name: "QR code" }).waitFor();
  await person.inspect(screen);
  await person.fill({ Code: codeFor(secret) });
  await person.press("Turn on");
  const list = person.page.getByRole("list", { name: "Recovery codes" });
  const recoveryCodes = (await list.innerText()).split(/\s+/);
  await person.inspect(`${screen}-codes`);
  await person.press("Done");
  return { secret, recoveryCodes };
}

async function giveCode(person, code) {
  await person.sees("One more step");
  await person.fill({ Code: code });
  await person.press("Sign in");
}

test("a user comes through a real OpenID provider, adds an authenticator and a passkey, uses both, and deletes the account", async () => {
  const server = await serveWithCompany({ passkeys: true, email_code: true, self_delete: true });
  const ada = await visit(`${server.url}/console`);
  const devtools = await ada.page.context().newCDPSession(ada.page);
  await devtools.send("WebAuthn.enable");
  await devtools.send("WebAuthn.addVirtualAuthenticator", {
    options: {
      protocol: "ctap2",
      transport: "internal",
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  await ada.sees("Use a passkey");
  await ada.inspect("ways-in");
  await ada.press("Continue with Company");
  await allowAs(ada, "ada");
  await ada.sees("There are no records yet.");

  await ada.follow("ada@example.test");
  await ada.press("Add a passkey");
  await ada.press("Continue");
  await ada.sees("Not used yet");
  await ada.press("Sign out");
  await ada.press("Use a passkey");
  await ada.follow("ada@example.test");
  await ada.sees("Last used");
  await ada.press("Set up");
  await ada.press("Continue");
  const { secret, recoveryCodes } = await enrol(ada, "authenticator");
  await ada.sees("Recovery codes left: 10.");
  await ada.inspect("account");

  await ada.press("Sign out");
  await ada.press("Continue with Company");
  await giveCode(ada, "000 000");
  await ada.sees("The code is wrong");
  await ada.inspect("second-factor");
  await giveCode(ada, codeFor(secret, 1));
  await ada.press("Sign out");
  await ada.press("Use a passkey");
  await giveCode(ada, recoveryCodes[0]);

  await ada.follow("ada@example.test");
  const [download] = await Promise.all([ada.page.waitForEvent("download"), ada.press("Download")]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toMatchObject({
    user: { email: "ada@example.test", roles: ["editor"] },
    identities: [{ provider: "company", subject: "ada" }],
  });
  await ada.press("Delete account");
  await ada.inspect("delete-account");
  await ada.press("Delete account");
  await ada.page.waitForURL(/sign-in$/);
  await ada.press("Use a passkey");
  await ada.sees("The passkey was not accepted");
  expect((await server.call("GET", "/api/v1/admin/users")).body.items).toEqual([]);
  expect(await ada.page.context().cookies(server.url)).toEqual([]);
});

test("a user whose address is taken is told to link the provider, does, and changes their address", async () => {
  const server = await serveWithCompany();
  await server.addUser("bob");
  const bob = await visit(`${server.url}/console/signed-in?code=of-a-stranger`);
  await bob.sees("This sign-in was not started here");
  await bob.follow("Back");
  await bob.press("Continue with Company");
  await allowAs(bob, "bob");
  await bob.sees("Sign in to it as before");
  await bob.inspect("provider-refused");
  await bob.follow("Back");
  await bob.signIn("bob");
  await bob.press("Link Company");
  await bob.fill({ "Your password": PASSWORD });
  await bob.press("Continue");
  await bob.sees("Unlink");

  await bob.press("Change email");
  await bob.fill({ "New email": "robert@example.test", "Your password": PASSWORD });
  await bob.press("Send a link");
  await bob.page.goto(await server.printed(/http\S+verify-email\S+/));
  await bob.press("Verify my address");
  await bob.sees("Your address is changed");
  await bob.page.goto(`${server.url}/console/sign-in`);
  await bob.press("Continue with Company");
  await bob.follow("robert@example.test");
  await bob.press("End");
  await bob.press("End");
  await expect
    .poll(() => bob.page.getByRole("button", { name: "End", exact: true }).count())
    .toBe(0);
});

test("an operator must enrol first, and then resets and erases a user who came by a mailed code", async () => {
  const server = await serveWith({ require_mfa: ["platform_operator"], email_code: true });
  const cy = await visit(`${server.url}/console`);
  await cy.press("Mail me a code");
  await cy.fill({ Email: "cy@example.test" });
  await cy.press("Send a code");
  await cy.fill({ Code: await server.printed(/(?<=^ {2})\d{6}$/m) });
  await cy.inspect("mailed-code");
  await cy.press("Sign in");
  await cy.sees("Set password");

  await server.addUser("operator", { role: "platform_operator" });
  const operator = await visit(`${server.url}/console/users`);
  await operator.fill({ Email: "operator@example.test", Password: PASSWORD });
  await operator.press("Sign in");
  await operator.fill({ "Your password": PASSWORD });
  await operator.press("Continue");
  await enrol(operator, "must-enrol");

  await operator.press("Change roles");
  await operator.fill({ Roles: "Editor" });
  await operator.press("Save");
  await operator.sees("Did you mean");
  await operator.inspect("users-warned");
  await operator.press("More");
  await operator.inspect("user-more");
  await operator.press("Reset second factor");
  await operator.sees("They have no second factor.");
  await operator.press("More");
  await operator.press("Delete account");
  await expect.poll(operator.rows).toHaveLength(1);
  await cy.page.reload();
  await cy.field("Password").waitFor();
});
