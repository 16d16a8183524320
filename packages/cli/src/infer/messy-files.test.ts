import { folder } from "@plinth/test-support";
import { expect, test } from "vitest";
import { runCommand } from "../../test/command.ts";
import { inferred } from "../../test/infer.ts";

test("neither a title of two cells nor a value with a delimiter is the header", async () => {
  const files = {
    "in/stock.csv": "Report,2024\nname,qty,price\nA,1,2.5\n",
    "in/people.csv": 'Name\n"Smith, Ann"\nBo; Cy\n',
  };
  expect(await (await inferred(["in"], folder(files))).records(["stock", "people"])).toMatchObject({
    stock: [{ name: "A", qty: 1, price: 2.5 }],
    people: [{ name: "Smith, Ann" }, { name: "Bo; Cy" }],
  });
});
