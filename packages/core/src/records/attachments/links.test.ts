import { createClient } from "@plinth/client";
import { folder, OPERATOR_KEY, STORES } from "@plinth/test-support";
import { expect, test } from "vitest";
import { blob, open, papers } from "../../../../server/test/papers.ts";

test("a file follows its field through a rename, and outlives the field's removal", async () => {
  const [dir, store] = [folder(), await STORES["better-sqlite3"]()];
  const operatorAt = ({ url }) => createClient({ url, operatorKey: OPERATOR_KEY });
  const first = await open({ dir, store });
  const scan = await operatorAt(first).object("papers").upload("scan", blob("kept"));
  await operatorAt(first).object("papers").create({ scan });
  await first.app.close();
  const without = await open({ dir, store, objects: papers("other") });
  await without.collectTomorrow();
  await expect(operatorAt(without).download(scan.id)).rejects.toMatchObject({ status: 404 });
  await without.app.close();
  const renamed = await open({ dir, store, objects: papers("copy", "scan") });
  expect(await (await operatorAt(renamed).download(scan.id)).text()).toBe("kept");
  await renamed.app.close();
  const objects = { papers: { fields: { copy: { type: "file", multiple: true } } } };
  const listed = operatorAt(await open({ dir, store, objects }));
  expect(await listed.object("papers").find()).toMatchObject([{ copy: [scan] }]);
});
