import { folder, serveCli, writeFiles } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { INVOICES, logging, SOON } from "../../../core/test/automated.ts";
import { runCommand } from "../../test/command.ts";

const FILES = {
  ...INVOICES,
  "sent.automation.yml": `object: invoices\nwhen: { status: sent }\n${logging("sent {{id}}")}`,
  "chase.automation.yml": `object: invoices\nwhen: { status: sent }\nafter: 14d\nsteps: [{ update: { amount: { $inc: -1 } } }]`,
  "nightly.automation.yml": `schedule: "0 3 1 1 *"\n${logging("night")}`,
};

function openApp(files) {
  const cwd = folder({ ...FILES, ...files });
  const plinth = (...args) => runCommand(args, { cwd });
  const jobs = async (...flags) =>
    JSON.parse((await plinth("jobs", "list", "--json", ...flags)).stdout).items;
  return { plinth, jobs };
}

test("the operator's import only sets timers, unless it has --automations", async () => {
  const { plinth, jobs } = openApp({ "a.csv": "id,status\na,sent", "b.csv": "id,status\nb,sent" });
  await plinth("import", "invoices", "a.csv");
  await plinth("import", "invoices", "b.csv", "--automations");
  const waiting = await jobs("--status", "waiting");
  expect(waiting.map(({ name, record }) => `${name} ${record}`)).toEqual([
    "sent b",
    "chase a",
    "chase b",
  ]);
});

test("plinth jobs runs a schedule with no server, shows a failure, and retries and cancels it", async () => {
  const { plinth, jobs } = openApp({ "invoices.data.yml": "[{ id: a, status: sent, amount: 0 }]" });
  expect(await plinth("jobs", "run", "nightly")).toMatchObject({
    code: 0,
    stdout: "The job has run.\n",
  });
  expect((await plinth("export", "log")).stdout).toContain("automation:nightly");

  const [{ id }] = await jobs("--name", "chase");
  expect(await plinth("jobs", "run", id)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("The job has failed: Step 1"),
  });
  expect((await plinth("jobs", "list")).stdout).toMatch(
    /scheduled +schedule +nightly .* ok .*\n.* waiting +automation +chase +a .* failed "Step 1/,
  );
  expect((await plinth("jobs", "retry", id)).stdout).toContain("1 job will be tried again");
  expect((await plinth("jobs", "cancel", id)).stdout).toBe("Cancelled 1 job.\n");
  expect(await jobs("--name", "chase")).toEqual([]);
  expect((await plinth("jobs", "run", "nightyl")).stderr).toContain("Did you mean `nightly`?");
});

test("plinth explain lists an object's automations, and plinth types needs no variable", async () => {
  const { plinth } = openApp();
  expect((await plinth("explain", "invoices")).stdout).toMatch(
    /chase +when {"status":"sent"}, after 14d +update\n/,
  );
  expect((await plinth("explain")).stdout).toMatch(
    /other automations\n.*\n +nightly +at "0 3 1 1 \*" in UTC +create log/,
  );

  const lacking = openApp({
    "plinth.config.yml": `database: \${NO_SUCH_DATABASE}\nmail: \${NO_SUCH_SERVER}`,
  });
  expect([(await lacking.plinth("types")).code, (await lacking.plinth("check")).code]).toEqual([
    0, 1,
  ]);
});

test("under the CLI, .env reaches the app's code, and dev follows it, automations and mail", {
  tags: "slow",
}, async () => {
  const dir = folder({
    ...INVOICES,
    ".env": "ONE=file\nTWO=file\nTHREE=file",
    "env.query.ts":
      "const { ONE, TWO, THREE } = process.env; export default { handler: () => [ONE, TWO, THREE] };",
    "hello.mail.md": "---\nsubject: Old\n---\n",
  });
  const { call, output } = await serveCli(["dev", dir], { env: { ONE: "shell" } });
  const afterSaving = async (files) => {
    const before = output.stdout.split("Reloaded").length;
    writeFiles(dir, files);
    await vi.waitUntil(() => output.stdout.split("Reloaded").length > before, SOON);
  };
  expect((await call("GET", "/api/env")).body).toEqual(["shell", "file", "file"]);
  await afterSaving({ ".env": "ONE=file\nTWO=changed" });
  expect((await call("GET", "/api/env")).body).toEqual(["shell", "changed", null]);

  await afterSaving({
    "greet.automation.yml":
      "on: log.created\nsteps: [{ mail: { to: a@example.test, template: hello } }]",
  });
  await afterSaving({ "hello.mail.md": "---\nsubject: New\n---\n" });
  await call("POST", "/api/data/log", {});
  await vi.waitFor(() => expect(output.stdout).toContain("Mail to a@example.test: New"), SOON);
});

test("plinth jobs list names the event of a run, and cuts a long key short", async () => {
  const { plinth, jobs } = openApp({
    "a.csv": "text\na",
    "heard.automation.yml": "on: log.created\nsteps: [{ delete: true }]",
    "later.command.ts": "export default { handler() {} };",
    "log.hook.ts": `export default { afterCreate: ({ enqueue }) => enqueue("later", {}, { key: "k".repeat(5000) }) };`,
  });
  await plinth("import", "log", "a.csv", "--automations");
  const [{ event }] = await jobs("--name", "heard");
  const { stdout } = await plinth("jobs", "list");
  expect([stdout.includes(event), stdout.length < 2000]).toEqual([true, true]);
});
