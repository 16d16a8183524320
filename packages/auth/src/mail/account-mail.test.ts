import { expect, test } from "vitest";
import { EMAIL, serveSite, startSmtp } from "../../test/site.ts";

test("with SMTP, addresses are verified, in the caller's language, and a passing failure is tried again", async () => {
  let attempts = 0;
  const smtp = await startSmtp(() =>
    attempts++ === 0 ? Object.assign(new Error("Later"), { responseCode: 451 }) : undefined,
  );
  const site = await serveSite({
    config: { mail: smtp.mail, public_url: "https://example.test" },
  });
  expect((await site.register(EMAIL, { "accept-language": "zh-CN" })).body.user.status).toBe(
    "pending",
  );
  expect([(await smtp.letter(0)).subject, attempts]).toEqual(["验证你的邮箱", 2]);
});

test("a refused mail is logged without its token, and none is sent for a write that is undone", async () => {
  const smtp = await startSmtp(() =>
    Object.assign(new Error("No such user"), { responseCode: 550 }),
  );
  const files = {
    "keys.object.yml": "extends: developer_keys\nvalidation_rules: { never: { script: 'false' } }",
  };
  const config = { mail: smtp.mail, public_url: "https://example.test" };
  const [site, undone] = [
    await serveSite({ config }),
    await serveSite({ files, config: { ...config, tenancy: true } }),
  ];
  expect([(await site.register(EMAIL)).status, (await undone.register(EMAIL)).status]).toEqual([
    201, 400,
  ]);
  expect((await undone.dump()).system_users).toEqual([]);
  await Promise.all([site.app.close(), undone.app.close()]);
  expect([site.logs, undone.logs]).toMatchObject([
    [{ job: "mail/verify-email", error: { message: expect.stringContaining("550") } }],
    [],
  ]);
  expect(JSON.stringify(site.logs)).not.toContain("vt_");
});
