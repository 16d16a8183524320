import { MailRefusedError } from "@plinth/types";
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

test("the SMTP mailer tells a passing refusal from a final one, and tries once", async () => {
  const [passing, final] = [await refusedOnce(451), await refusedOnce(550)];
  await expect(passing.mailer.send(MAIL)).rejects.not.toBeInstanceOf(MailRefusedError);
  await expect(final.mailer.send(MAIL)).rejects.toBeInstanceOf(MailRefusedError);
  expect(passing.refuse.mock.calls).toEqual([[MAIL.to]]);
  await passing.mailer.send(MAIL);
  expect(passing.received).toMatchObject([{ subject: "Hello", text: "Body\n" }]);
});
