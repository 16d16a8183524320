import { stateOf } from "@plinth/runtime/internal";
import { STORE_NAMES, STORES, startApp } from "@plinth/test-support";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { serveSite } from "../../../../auth/test/site.ts";
import { watchRecords } from "../../features/realtime/watch.ts";
import { AUDIT } from "../audit/audit.ts";
import { TRASH } from "./trash.ts";

const ME = "$current_user.id";
const text = { type: "text" };
const kept = { enable_trash: true, enable_audit: true };

function allowing(...wheres) {
  const grants = wheres.map((where) => ({ role: "authenticated", where }));
  return { allowRead: grants, allowEdit: grants, allowDelete: grants, allowCreate: true };
}

const objectsWith = (onDelete = "set_null") => ({
  spaces: {
    ...kept,
    fields: { owner: text, title: text },
    permission_set: allowing({ owner: ME }, { "pages.guest": ME }),
  },
  pages: {
    ...kept,
    fields: {
      space: { reference_to: "spaces", on_delete: onDelete },
      title: text,
      guest: text,
      scan: { type: "file" },
    },
    permission_set: allowing({ "space.owner": ME }, { space: "$current_user.role" }, { guest: ME }),
  },
});

const titles = (entries) => entries.map(({ changes }) => changes.title?.to ?? changes.title?.from);

describe.each(STORE_NAMES)("used ids, on %s", (store) => {
  /** The clock stands still, since nothing may rest on one write coming later than another. */
  async function open(onDelete) {
    const app = await startApp({ objects: objectsWith(onDelete), store: await STORES[store]() });
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => vi.useRealTimers());
    const as = (id, role = "none") => {
      const context = app.createContext({ user: { id, role } });
      return { spaces: context.object("spaces"), pages: context.object("pages") };
    };
    return { app, as, ada: as("ada"), eve: as("eve") };
  }

  async function fillAndDelete({ spaces, pages }, more = {}) {
    await spaces.create({ id: "s", owner: "ada", title: "Ada's space" });
    await pages.create({ id: "p", space: "s", title: "Ada's page", ...more });
    await pages.delete("p");
    await spaces.delete("s");
  }

  async function expectNothingFor({ pages }) {
    expect(await pages.trash()).toEqual([]);
    expect(await pages.restore("p")).toBeNull();
    expect(await pages.purge("p")).toBeFalsy();
  }

  test("whoever takes a used id gets nothing from the trash through it, and the owner gets all back", async () => {
    const { as, ada, eve } = await open();
    await fillAndDelete(ada);
    await eve.spaces.create({ id: "s", owner: "eve" });
    await expectNothingFor(eve);
    await expectNothingFor(as("eve", "s"));

    await eve.spaces.delete("s");
    await ada.spaces.restore("s");
    expect(await ada.pages.restore("p")).toMatchObject({ space: "s", title: "Ada's page" });
  });

  test("whoever takes a used id gets nothing by restoring a record that had the id even earlier", async () => {
    const { ada, eve } = await open();
    await eve.spaces.create({ id: "s", owner: "eve", title: "Eve's space" });
    await eve.spaces.delete("s");
    vi.advanceTimersByTime(5);
    await fillAndDelete(ada);
    await eve.spaces.restore("s");
    await expectNothingFor(eve);
    expect(titles(await eve.spaces.history("s"))).toEqual(Array(3).fill("Eve's space"));
  });

  test("whoever takes a used id gets nothing through the new record's children, or from its history", async () => {
    const { ada, eve } = await open();
    await fillAndDelete(ada);
    await eve.spaces.create({ id: "s", owner: "eve", title: "New", pages: [{ guest: "eve" }] });
    expect(await eve.spaces.trash()).toEqual([]);
    expect(titles(await eve.spaces.history("s"))).toEqual(["New"]);
  });

  test("whoever takes a used id is not handed a record that someone else restores", async () => {
    const { ada, eve } = await open();
    await fillAndDelete(ada, { guest: "ada" });
    await eve.spaces.create({ id: "s", owner: "eve" });
    await eve.spaces.delete("s");
    await eve.spaces.restore("s");
    expect(await ada.pages.restore("p")).toMatchObject({ space: null });

    await eve.spaces.delete("s");
    await eve.spaces.restore("s");
    expect(await eve.pages.find()).toEqual([]);
    await eve.spaces.purge("s");
    await ada.spaces.restore("s");
    expect(await ada.pages.findOne("p")).toMatchObject({ space: "s" });
  });

  test.each(["restrict", "cascade"])(
    "whoever takes a used id blocks a restore that needs it, with %s",
    async (onDelete) => {
      const { ada, eve } = await open(onDelete);
      await fillAndDelete(ada, { guest: "ada" });
      await eve.spaces.create({ id: "s", owner: "eve" });
      await expect(ada.pages.restore("p")).rejects.toMatchObject({
        status: 409,
        message: expect.stringContaining("Another record has taken that id"),
      });
    },
  );

  test("whoever takes a used id does not get the lookup that a restore sets again", async () => {
    const { ada, eve } = await open();
    await ada.spaces.create({ id: "s", owner: "ada", pages: [{ id: "p", guest: "ada" }] });
    await ada.spaces.delete("s");
    await ada.pages.purge("p");
    await eve.pages.create({ id: "p", guest: "eve" });
    await ada.spaces.restore("s");
    expect(await eve.spaces.find()).toEqual([]);
  });

  test("whoever takes a used id gets nothing from entries that the first release wrote, which name no identity", async () => {
    const { app, ada, eve } = await open();
    await fillAndDelete(ada);
    await stateOf(app).engine.inTransaction("default", async (transaction) => {
      for (const [{ name }, column] of [
        [TRASH, "targets"],
        [AUDIT, "identity"],
      ])
        for (const { id } of await transaction.read({ table: name, columns: ["id"] }))
          await transaction.update(name, id, { [column]: null });
    });
    vi.advanceTimersByTime(5);
    await eve.spaces.create({ id: "s", owner: "eve", title: "New" });
    await expectNothingFor(eve);
    expect(titles(await eve.spaces.history("s"))).toEqual(["New"]);

    await eve.spaces.purge("s");
    await ada.spaces.restore("s");
    expect(titles(await ada.spaces.history("s"))).toEqual(Array(3).fill("Ada's space"));
    expect(await ada.pages.restore("p")).toMatchObject({ space: "s" });
  });

  test("whoever takes a used id hears nothing of changes that were still waiting to be sent", async () => {
    const { app, ada, eve } = await open();
    const { engine } = stateOf(app);
    const waiting = [];
    engine.host.listeners.add({ wants: () => true, hear: (each) => waiting.push(each) });
    await fillAndDelete(ada);
    const late = waiting.splice(0);
    vi.advanceTimersByTime(5);
    await eve.spaces.create({ id: "s", owner: "eve", pages: [{ id: "own", guest: "eve" }] });

    const session = engine.session({ user: { id: "eve" } }, "protocol");
    const heard = [];
    for (const event of [...late, ...waiting])
      for (const object of ["spaces", "pages"])
        heard.push(await watchRecords(session, { object }).tell(session, event));
    expect(heard.filter(Boolean).map(({ record }) => record.created_by)).toEqual(["eve", "eve"]);
  });
});

test("whoever takes a used id cannot restore, download or attach the old record's files", async () => {
  const files = Object.entries(objectsWith()).map(([name, each]) => [
    `${name}.object.json`,
    JSON.stringify(each),
  ]);
  const site = await serveSite({ files: Object.fromEntries(files) });
  const [ada, eve] = [await site.enrol("ada"), await site.enrol("eve")];
  const send = (user, status, method, path, body) =>
    site.expecting(status, method, `/api/${path}`, body, user.headers);
  const form = new FormData();
  form.set("object", "pages");
  form.set("field", "scan");
  form.set("file", new File(['"private"'], "scan.txt"));
  const upload = `${site.url}/api/files/upload`;
  const { data: scan } = await (
    await fetch(upload, { method: "POST", body: form, headers: ada.headers })
  ).json();

  await send(ada, 201, "POST", "data/spaces", {
    id: "s",
    owner: ada.id,
    pages: [{ id: "p", scan }],
  });
  expect(await send(ada, 200, "GET", `files/${scan.id}`)).toBe("private");
  await send(ada, 200, "DELETE", "data/pages/p");
  await send(ada, 200, "DELETE", "data/spaces/s");

  await send(eve, 201, "POST", "data/spaces", { id: "s", owner: eve.id });
  await send(eve, 404, "POST", "data/pages/p/restore");
  await send(eve, 400, "POST", "data/pages", { id: "p", space: "s", scan });
  await send(eve, 201, "POST", "data/pages", { id: "p", space: "s" });
  await send(eve, 404, "GET", `files/${scan.id}`);
});
