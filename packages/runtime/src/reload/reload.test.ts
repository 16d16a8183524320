import { folder, STORE_NAMES, STORES, writeFiles } from "@plinth/test-support";
import { expect, onTestFinished, test, vi } from "vitest";
import { Plinth } from "../plinth.ts";
import { purposes, stateOf } from "../state.ts";
import { reload } from "./reload.ts";
import { watchApp } from "./watch.ts";

const notesWith = (field) => ({ "notes.object.yml": `fields: { ${field} }` });

/** An app as `plinth dev` starts it, with one note. */
async function develop(store = "memory:") {
  const dir = folder(notesWith("title: { type: text }"));
  const app = new Plinth({ dir, datasources: { default: store } });
  purposes.set(app, "dev");
  await app.init();
  onTestFinished(() => app.close());
  const notes = () => app.createContext({ isSystem: true }).object("notes");
  await notes().create({ id: "a", title: "Kept" });
  return { dir, notes, state: stateOf(app) };
}

test.each(STORE_NAMES)(
  "a reload migrates the records and starts a new subscription, and a broken file changes nothing, on %s",
  async (store) => {
    const { dir, notes, state } = await develop(await STORES[store]());
    writeFiles(dir, {
      ...notesWith("name: { type: text, renamed_from: title }"),
      "echo.subscription.ts": `export default { on: ["notes.deleted"], handler: ({ api }) => api.create("notes", { name: "Echo" }) };`,
    });
    await reload(state, () => {});
    expect(await notes().findOne("a")).toMatchObject({ name: "Kept" });

    writeFiles(dir, notesWith("name: { type: txet }"));
    await expect(reload(state, () => {})).rejects.toThrow("unknown type `txet`");
    await notes().delete("a");
    await state.app.settle();
    expect(await notes().find()).toMatchObject([{ name: "Echo" }]);
  },
);

test("the watcher notices a file that is saved, so that the app follows it", async () => {
  const { dir, notes, state } = await develop();
  const failed = vi.fn();
  onTestFinished(await watchApp(state, { changed: () => reload(state, () => {}), failed }));
  writeFiles(dir, notesWith("title: { type: text }, rank: { type: integer, default: 3 }"));
  await vi.waitFor(async () => expect((await notes().findOne("a")).rank).toBe(3), 20_000);
  expect(failed).not.toHaveBeenCalled();
});
