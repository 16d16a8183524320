import { startApp } from "@plinth/test-support";
import { expect, test, vi } from "vitest";
import { IndexedRows } from "./indexed-rows.ts";

test("reads by id, unique checks and lookups do not scan", async () => {
  const fields = {
    code: { type: "text", unique: true },
    note: { type: "text" },
    parent: { reference_to: "items" },
  };
  const items = (await startApp({ objects: { items: { fields } } }))
    .createContext({ isSystem: true })
    .object("items");
  const scans = vi.spyOn(IndexedRows.prototype, "all");

  await items.create({ id: "a", code: "x", items: [{ id: "b" }] });
  await expect(items.create({ code: "x" })).rejects.toMatchObject({ code: "CONFLICT" });
  expect(await items.findOne("b", { expand: ["parent"] })).toMatchObject({ parent: { code: "x" } });
  await items.upsert({ on: ["code"], data: { code: "x", note: "n" } });
  await items.delete("a");
  expect(scans).not.toHaveBeenCalled();

  await items.find({ filters: { note: "n" } });
  expect(scans).toHaveBeenCalledOnce();
});
