import { expect, test, vi } from "vitest";
import { startSmtp } from "../../../packages/auth/test/site.ts";
import { SmtpMailer } from "./smtp.ts";

const MAIL = { from: "desk@example.test", to: "a@example.test", subject: "Hello", text: "Body" };

/** A mailer whose server refuses the first attempt with this code. */
async function refusedOnce(responseCode) {
  const refuse = vi.fn().mockReturnValueOnce(Object.assign(new Error("No"), { responseCode }));
  const { mail, received } = await startSmtp(refuse);
  const login = `${mail.user}:${encodeURIComponent(mail.password)}`;
  return { refuse, received, mailer: new SmtpMailer(`smtp://${login}@${mail.host}:${mail.port}`) };
}

test("the SMTP mailer tries again after a passing refusal, and the mail arrives once", async () => {
  const { mailer, refuse, received } = await refusedOnce(451);
  await mailer.send(MAIL);
  expect(refuse.mock.calls).toEqual([[MAIL.to], [MAIL.to]]);
  expect(received).toMatchObject([{ subject: "Hello", text: "Body\n" }]);
});

test("the SMTP mailer gives up at once after a final refusal", async () => {
  const { mailer, refuse } = await refusedOnce(550);
  await expect(mailer.send(MAIL)).rejects.toMatchObject({ responseCode: 550 });
  expect(refuse).toHaveBeenCalledOnce();
});
