import { expect, test } from "vitest";
import { runCommand } from "../../test/command.ts";

test("explain shows who may do what, why, and the model as Mermaid", async () => {
  const explain = async (...args) => (await runCommand(["explain", ...args])).stdout;
  const all = await explain("examples/saas");
  expect(all).toMatch(
    /tickets\n.*\n +public +- +- +- +-\n +authenticated +some +all +some +-\n +agent +all +all +all +-\n +manager +some +all +some +all\n +owner +all/,
  );
  expect(all).toMatch(/internal_note +agent/);
  const one = await explain("tickets", "examples/saas", "--role", "manager");
  expect(one).toMatch(
    /read +some +where \{requester: \$current_user\.id\} \(tickets\.object\.yml:\d+\)/,
  );
  expect(one).toMatch(
    /delete +all +every record, by the permission tickets:delete\n +Hidden fields: internal_note/,
  );
  expect(await explain("accounts", "--dir", "examples/crm")).toContain(
    "`pipeline` is worked out from all records of opportunities",
  );
  expect(await explain("examples/saas", "--diagram")).toMatch(
    /"replies" \}o--\|\| "tickets" : "ticket".*stateDiagram-v2.*s0 --> s1 : agent/s,
  );
  expect((await runCommand(["explain", "tikets", "examples/saas"])).stderr).toContain(
    "Did you mean `tickets`?",
  );
});
