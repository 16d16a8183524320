import { readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { folder } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { FolderMailer } from "./folder.ts";

test("the folder mailer writes each mail to a private file of its own, and says where", async () => {
  const [dir, onWritten] = [join(folder(), "mail"), vi.fn()];
  const mailer = new FolderMailer({ folder: () => dir, onWritten });
  const mail = { from: "desk@example.test", to: "a@example.test", subject: "Hello", text: "Body" };
  await Promise.all([mailer.send(mail), mailer.send(mail)]);

  const [[told, file], [, other]] = onWritten.mock.calls;
  expect([told, dirname(file), file === other]).toEqual([mail, dir, false]);
  expect(readFileSync(file, "utf8")).toMatch(/To: a@example.test.*Subject: Hello.*Body/s);
  expect([dir, file].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
});
