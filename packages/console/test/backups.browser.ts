import { folder, STORES } from "@plinth/test-support";
import { test, vi } from "vitest";
import { serve, signedIn } from "./browser.ts";

test("the operator sees that a scheduled backup has failed, and why", async () => {
  const server = await serve(
    folder({
      "plinth.config.yml": `
        auth: { bcrypt_cost: 4 }
        backups: { schedule: "* * * * * *", to: taken }`,
      "notes.object.yml": "fields: { title: { type: text } }",
      taken: "a file, where the folder should be",
    }),
    await STORES["better-sqlite3"](),
  );
  await vi.waitUntil(() => server.output.stderr.includes("the backup has failed"), 10_000);
  const operator = await signedIn(server, "operator", { role: "platform_operator" });
  await operator.sees("The last scheduled backup has failed.");
  await operator.sees("EEXIST");
});
