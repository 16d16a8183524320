import { folder, STORE_NAMES, STORES, startApp } from "@plinth/test-support";
import { expect, onTestFinished, test, vi } from "vitest";
import { connect } from "../../../../server/test/desk.ts";
import { serveApp } from "../../../../server/test/serve.ts";

function setClock(instant) {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(instant) });
  onTestFinished(() => vi.useRealTimers());
}

const posts = {
  fields: { at: { type: "datetime" }, day: { type: "date" }, note: { type: "text" } },
  permission_set: { allowRead: { role: "public", where: { at: { $lte: "$now" } } } },
};
const trusted = (app, object) => app.createContext({ isSystem: true }).object(object);
const ids = (records) => records.map(({ id }) => id).join("");

test.each(STORE_NAMES)(
  "on %s, a grant with $now opens a record when its time has come",
  async (store) => {
    setClock("2026-03-01T10:00Z");
    const app = await startApp({ objects: { posts }, store: await STORES[store]() });
    await trusted(app, "posts").createMany([
      { id: "a", at: "2026-03-01T10:00Z" },
      { id: "b", at: "2026-03-01T10:00:00.001Z" },
    ]);
    const visitor = app.createContext({}).object("posts");
    expect([ids(await visitor.find()), await visitor.findOne("b")]).toEqual(["a", null]);
    vi.setSystemTime(Date.now() + 1);
    expect(ids(await visitor.find())).toBe("ab");
  },
);

test("a grant goes by the config's zone, whatever zone the query names", async () => {
  setClock("2026-03-01T20:00Z");
  const permission_set = { allowRead: { role: "public", where: { day: { $lte: "$today" } } } };
  const app = await startApp({
    objects: { posts: { ...posts, permission_set } },
    config: { time_zone: "America/Lima" },
  });
  await trusted(app, "posts").createMany(["01", "02"].map((id) => ({ id, day: `2026-03-${id}` })));
  const query = { filters: { day: { $lte: "$today" } }, time_zone: "Asia/Tokyo" };
  expect(ids(await trusted(app, "posts").find(query))).toBe("0102");
  expect(ids(await app.createContext({}).object("posts").find(query))).toBe("01");
});

test("a subscription's filter and grant follow the clock", async () => {
  setClock("2026-03-01T10:00Z");
  const { app, url } = await serveApp({ objects: { posts } });
  const filters = { day: "$today" };
  const listener = await connect(url, [
    { type: "subscribe", id: 1, object: "posts", filters, time_zone: "Asia/Tokyo" },
  ]);
  await listener.next();
  const create = (id, at, day = "2026-03-02") => trusted(app, "posts").create({ id, at, day });
  await create("not yet today", "2026-03-01T09:00Z");
  await create("today", "2026-03-01T09:00Z", "2026-03-01");
  expect((await listener.next()).record.id).toBe("today");
  vi.setSystemTime(new Date("2026-03-01T15:00Z"));
  await create("not yet granted", "2026-03-01T16:00Z");
  await create("heard", "2026-03-01T14:00Z");
  expect((await listener.next()).record.id).toBe("heard");
});

test("rules read the clock at each write", async () => {
  setClock("2026-03-01T10:00Z");
  const rule = (name, more) => ({ name, type: "field", severity: "warning", ...more });
  const validation = [
    rule("soon", { rule: { field: "at", operator: "between", value: ["$now-15m", "$now+1h"] } }),
    rule("today", { rule: { field: "at", operator: "<=", value: "$today" } }),
    rule("written", { rule: "at < $now + 2h && at >= $this_month" }),
    rule("alone", {
      type: "dependency",
      object: "replies",
      require: "none",
      filters: { created_at: { $gt: "$now-1h" } },
    }),
  ];
  const replies = { fields: { post: { reference_to: "posts" } } };
  const app = await startApp({ objects: { posts: { ...posts, validation }, replies } });
  await trusted(app, "posts").create({ id: "a", at: "2026-03-01T10:30Z", replies: [{}] });
  async function brokenAt(instant) {
    vi.setSystemTime(new Date(instant));
    const { _warnings = [] } = await trusted(app, "posts").update("a", { note: instant });
    return _warnings.map((warning) => warning.rule).join();
  }
  expect(await brokenAt("2026-03-01T10:45Z")).toBe("alone");
  expect(await brokenAt("2026-03-01T11:00Z")).toBe("soon");
  expect(await brokenAt("2026-02-28T23:00Z")).toBe("soon,today,written,alone");
});

test("what is stored by the config's zone is worked out again when that changes", async () => {
  setClock("2026-12-31T23:30Z");
  const objects = {
    days: {
      fields: {
        calls: { summary_object: "calls", summary_type: "count", filters: { at: "2026-12-31" } },
      },
    },
    calls: {
      fields: {
        at: { type: "datetime", default: "now" },
        on: { type: "date", default: "today" },
        number: { type: "autonumber", format: "{YYYY}-{0}" },
        hour: { expression: "HOUR(at)" },
        twice: { expression: "hour * 2" },
        day: { reference_to: "days" },
      },
    },
  };
  const store = `sqlite:${folder()}/data.db`;
  const first = await startApp({ objects, store });
  expect(
    await trusted(first, "days").create({ id: "d", calls_via_day: [{ id: "a" }] }),
  ).toMatchObject({
    calls: 1,
    calls_via_day: [{ on: "2026-12-31", number: "2026-1", twice: 46 }],
  });
  await first.close();

  const app = await startApp({ objects, store, config: { time_zone: "Asia/Kolkata" } });
  expect(await trusted(app, "days").findOne("d")).toMatchObject({ calls: 0 });
  expect(await trusted(app, "calls").findOne("a")).toMatchObject({ on: "2026-12-31", twice: 10 });
  expect(await trusted(app, "calls").create({})).toMatchObject({
    on: "2027-01-01",
    number: "2027-2",
  });
});

test("`$current_user.id` is the caller against ids of users, and text against text", async () => {
  const app = await startApp({ objects: { posts } });
  const as = (id) => app.createContext({ isSystem: true, user: id && { id } }).object("posts");
  await as("ada").create({ id: "a", note: "$current_user.id" });
  await as("ben").create({ id: "b", note: "ben" });
  await as(undefined).create({ id: "c" });
  const me = "$current_user.id";
  expect(ids(await as("ben").find({ filters: { created_by: me } }))).toBe("b");
  expect(ids(await as("ben").find({ filters: { updated_by: { $in: [me, null] } } }))).toBe("bc");
  expect(ids(await as("ben").find({ filters: { note: me } }))).toBe("a");
  expect(ids(await as(undefined).find({ filters: { created_by: me } }))).toBe("");
});

test.each([
  [{ filters: { at: "$tody" } }, "Did you mean `$today`?"],
  [{ filters: { at: "$now-15x" } }, "one of the units s, m, h, d, w, mo and y"],
  [{ filters: { day: "$today 3d" } }, "write + as %2B"],
  [{ filters: { day: "$today+9000y" } }, "outside the years 1 to 9999"],
  [{ filters: { _version: "$now" } }, "must be a number"],
  [{ filters: { created_by: "$current_user.email" } }, "knows only `$current_user.id`"],
  [{ time_zone: "Europe/Berlinn" }, "Did you mean `Europe/Berlin`?"],
  [{ time_zone: 1 }, "`time_zone` must be text"],
  [{ groupBy: [{ field: "at", by: "months" }] }, "Did you mean `month`?"],
  [{ groupBy: [{ field: "note", by: "day" }] }, "the type of `note` is text"],
  [{ groupBy: [{ field: "at", bye: "day" }] }, "Did you mean `by`?"],
  [{ groupBy: [{ field: "at", by: "day" }, "at"] }, "Give one another alias"],
])("the aggregate %j is refused with its mend", async (query, mend) => {
  const app = await startApp({ objects: { posts } });
  await expect(
    trusted(app, "posts").aggregate({ aggregate: [{ func: "count" }], ...query }),
  ).rejects.toMatchObject({
    status: 400,
    message: expect.stringContaining(mend),
  });
});
