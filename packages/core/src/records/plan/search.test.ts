import { STORES, startApp } from "@plinth/test-support";
import { expect, test } from "vitest";

const ids = (records) => records.map(({ id }) => id).join(" ");

test.each([true, undefined])(
  "a word that the caller cannot see finds nothing, with searchable: %s",
  async (searchable) => {
    const text = { type: "text", searchable };
    const app = await startApp({
      store: await STORES["better-sqlite3"](),
      objects: {
        notes: {
          fields: {
            title: text,
            secret: { ...text, visible_to: ["boss"] },
            draft: text,
            owner: { type: "text", searchable: false },
          },
          permission_set: {
            allowRead: [
              { role: "authenticated", where: { owner: "$current_user.id" } },
              { role: "authenticated", where: { title: "shared" }, fields: ["title"] },
            ],
          },
        },
      },
    });
    await app
      .createContext({ isSystem: true })
      .object("notes")
      .createMany([
        { id: "mine", title: "own", secret: "hidden", draft: "rough", owner: "u" },
        { id: "theirs", title: "own", draft: "rough", owner: "x" },
        { id: "shared", title: "shared", draft: "rough", owner: "x" },
      ]);
    const notes = app.createContext({ user: { id: "u" } }).object("notes");
    const found = async (search) => ids(await notes.find({ search }));
    expect([
      await found("own"),
      await found("rough"),
      await found("shared"),
      await found("own hidden"),
    ]).toEqual(["mine", "mine", "shared", ""]);
    expect((await notes.page({ search: "hidden" })).meta.total).toBe(0);
  },
);
