import { expect, test } from "vitest";
import { EMAIL, OTHER, PASSWORD, secretIn, serveSite, travel, verifying } from "../../test/site.ts";

const NEW = "new@example.test";

async function askToChange(site, { headers }, email = NEW) {
  await site.expecting(200, "POST", "auth/change-email", { email, password: PASSWORD }, headers);
  return { token: secretIn(await site.mailTo(email)) };
}

test("the link in a verification mail leads to a page, and only its button uses the token", async () => {
  const site = await serveSite(verifying);
  await site.register(EMAIL);
  const mail = await site.mailTo(EMAIL);
  expect(mail.text).toContain("/console/verify-email?token=");
  expect(mail.text).not.toContain("/api/");
  await site.expecting(200, "POST", "auth/verify-email", { token: secretIn(mail) });
  await site.login(EMAIL);
});

test("a new address takes effect when it confirms, and the old one is told", async () => {
  const site = await serveSite({ auth: { email_code: true } });
  const ada = await site.enrol("ada");
  await site.expecting(
    400,
    "POST",
    "auth/change-email",
    { email: NEW, password: OTHER },
    ada.headers,
  );
  const [mistyped, meant] = [
    await askToChange(site, ada, "typo@example.test"),
    await askToChange(site, ada),
  ];
  await site.expecting(200, "POST", "auth/forgot-password", { email: ada.email });
  const reset = secretIn(await site.mailTo(ada.email));
  expect((await site.tryLogin(NEW)).status).toBe(401);

  await site.expecting(400, "POST", "auth/verify-email", mistyped);
  expect((await site.expecting(200, "POST", "auth/verify-email", meant)).user).toMatchObject({
    id: ada.id,
    email: NEW,
  });
  await site.expecting(400, "POST", "auth/verify-email", meant);
  await site.expecting(400, "POST", "auth/reset-password", { token: reset, password: OTHER });
  const notice = await site.mailTo(ada.email);
  expect([notice.subject, notice.text.includes(NEW)]).toEqual([
    "Your email address has changed",
    false,
  ]);
  expect((await site.tryLogin(ada.email)).status).toBe(401);
  await site.expecting(200, "POST", "auth/login", { email: NEW, code: await site.loginCode(NEW) });
});

test("a change of address fails if the address is taken, the link is old, or the password has changed", async () => {
  const site = await serveSite();
  const [ada, bob] = [await site.enrol("ada"), await site.enrol("bob")];
  await site.expecting(409, "POST", "auth/verify-email", await askToChange(site, ada, bob.email));
  const stolen = await askToChange(site, ada);
  await site.expecting(
    200,
    "POST",
    "auth/change-password",
    { current_password: PASSWORD, new_password: OTHER },
    ada.headers,
  );
  await site.expecting(400, "POST", "auth/verify-email", stolen);
  const old = await askToChange(site, bob);
  travel(3_601);
  await site.expecting(400, "POST", "auth/verify-email", old);
});
