import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folder, ROOT } from "@plinth/test-support";
import { expect, test } from "vitest";
import { serve, signedIn, visit } from "./browser.ts";

const OPERATOR = { role: "platform_operator" };
const PICTURE = join(ROOT, "packages/server/node_modules/vega-datasets/data/gimp.png");
const SCRIPT =
  '**bold** <img src="x" onerror="document.title = 1"><script>document.title = 1</script><a href="javascript:1">link</a>';

const APP = {
  "plinth.config.yml": "auth: { bcrypt_cost: 4 }",
  "samples.object.yml": `
fields:
  name: { type: text, required: true, min_length: 3 }
  story: { type: textarea }
  notes: { type: markdown }
  page: { type: html, readonly: true, default: '${SCRIPT}' }
  count: { type: number, scale: 0 }
  price: { type: currency, currency: USD }
  share: { type: percent, max: 1, scale: 2 }
  live: { type: boolean, default: true }
  day: { type: date }
  moment: { type: datetime }
  alarm: { type: time }
  kind: { options: [{ value: a, label: Alpha }, b] }
  tags: { options: [red, blue], multiple: true }
  mail: { type: email }
  phone: { type: phone }
  site: { type: url }
  photo: { type: image }
  paper: { type: file }
  album: { type: image, multiple: true }
  pin: { type: password }
  place: { type: location }
  extra: { type: object }
  position: { type: vector, dimension: 2 }
  order: { reference_to: orders }
  twice: { expression: count * 2 }`,
  "orders.object.yml": `
label: Orders
enable_audit: true
enable_trash: true
fields:
  title: { type: text, required: true }
  status: { options: [new, paid, shipped], default: new }
  total: { type: currency }
  margin: { type: currency, visible_to: [boss] }
validation:
  - { name: flow, type: state_machine, field: status, initial: [new], transitions: { new: [paid], paid: [shipped] } }
  - { name: priced, type: conditional, field: total, condition: { expression: 'status == "paid"' }, rule: { expression: total > 0 }, message: A paid order has a total. }
actions:
  discount: { params: { amount: { type: currency, required: true } } }
permission_set: { allowRead: true }`,
  "orders.action.ts":
    'export const discount = { handler: ({ id, record, input, api }) => api.update("orders", id, { total: record.total - input.amount }) };',
  "orders.data.yml":
    "- { id: desk, title: Oak desk, total: 0, margin: 77 }\n- { id: lamp, title: Brass lamp, total: 40 }",
  "i18n/zh-CN/orders.json": '{ "label": "订单", "fields": { "title": { "label": "标题" } } }',
};

test("every type of field has a control, errors stand beside their fields, and no text runs", async () => {
  const server = await serve(folder(APP));
  const user = await signedIn(server, "operator", OPERATOR, "/data/samples/record");
  const { page } = user;
  await user.fill({
    Name: "x",
    Story: "two\nlines",
    Notes: SCRIPT,
    Count: "12",
    Price: "19.90",
    Share: "57",
    Day: "2027-03-01",
    Moment: "2027-03-01T09:30",
    Alarm: "06:45",
  });
  await user.fill({
    Mail: "a@example.test",
    Phone: "+1 555 0100",
    Site: "https://example.test/",
    Pin: "1234",
    Place: "48.1, 11.5",
    Extra: "{ half",
    Position: "[1, 2]",
  });
  await user.field("Live").uncheck();
  await user.field("Kind").selectOption("Alpha");
  await user.field("blue").check();
  for (const [label, files] of [
    ["Photo", PICTURE],
    ["Paper", { name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("paper") }],
    ["Album", [PICTURE, PICTURE]],
  ])
    await user.field(label).setInputFiles(files);
  await expect.poll(() => page.locator(".file img").count()).toBe(3);
  await page.getByRole("combobox", { name: "Order" }).fill("lamp bra");
  await expect.poll(() => page.getByRole("listbox").innerText()).toBe("Brass lamp");
  await user.inspect("lookup");
  await page.keyboard.press("Enter");

  await user.press("Create");
  await user.sees("This is not valid JSON.");
  await user.fill({ Extra: '{ "a": [1] }' });
  await user.press("Create");
  await page.locator(".field-error", { hasText: "at least 3 characters" }).waitFor();
  await user.inspect("form-error");
  await user.fill({ Name: SCRIPT });
  await user.press("Create");
  await user.sees("Saved.");

  const [stored] = (await server.call("GET", "/api/data/samples")).body.items;
  expect(stored).toMatchObject({
    ...{
      name: SCRIPT,
      story: "two\nlines",
      count: 12,
      price: 19.9,
      share: 0.57,
      live: false,
      day: "2027-03-01",
      moment: "2027-03-01T01:30:00.000Z",
      alarm: "06:45:00",
      kind: "a",
      tags: ["blue"],
    },
    ...{
      mail: "a@example.test",
      phone: "+1 555 0100",
      site: "https://example.test/",
      place: { lat: 48.1, lng: 11.5 },
      extra: { a: [1] },
      position: [1, 2],
      order: "lamp",
      twice: 24,
    },
    ...{
      photo: { type: "image/png" },
      paper: { size: 5 },
      album: [{ name: "gimp.png" }, { name: "gimp.png" }],
    },
  });
  await page.reload();
  await user.press("Preview");
  await page.locator(".rich strong").waitFor();
  expect([
    await user.field("Share").inputValue(),
    await user.field("Moment").inputValue(),
    await user.field("Pin").inputValue(),
  ]).toEqual(["57", "2027-03-01T09:30", ""]);
  expect([
    await page.locator("main :is(script, img[onerror], a[href^=javascript])").count(),
    await page.title(),
  ]).toEqual([0, `${SCRIPT} · Plinth`]);
  await user.inspect("form");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "a.txt" }).click(),
  ]);
  expect(readFileSync(await download.path(), "utf8")).toBe("paper");
});

test("transitions, a stale edit, an action, the history and the trash", async () => {
  const server = await serve(folder(APP));
  const user = await signedIn(server, "operator", OPERATOR, "/data/orders/record?id=desk");
  const states = () => user.field("Status").locator("option").allInnerTexts();
  const stored = async () => (await server.call("GET", "/api/data/orders/desk")).body;
  await expect.poll(states).toEqual(["new", "paid"]);
  await user.field("Status").selectOption("paid");
  await user.press("Save");
  await user.sees("A paid order has a total.");

  await user.fill({ Total: "250" });
  await server.call("PATCH", "/api/data/orders/desk", { title: "Walnut desk" });
  await user.press("Save");
  await user.sees("Somebody has changed this record");
  await user.inspect("stale");
  expect([await stored(), await user.field("Total").inputValue()]).toMatchObject([
    { status: "new" },
    "250",
  ]);
  await user.press("Keep my changes on top of theirs");
  await user.press("Save");
  await expect.poll(states).toEqual(["paid", "shipped"]);
  expect(await stored()).toMatchObject({ title: "Walnut desk", status: "paid", total: 250 });

  await user.press("Discount");
  await user.fill({ Amount: "50" });
  await user.inspect("action");
  await user.press("Discount");
  await user.press("Done");
  await expect.poll(() => user.field("Total").inputValue()).toBe("200");
  await user.sees("250.00 → 200.00");
  await user.page.getByRole("link", { name: /^Add/ }).click();
  await expect
    .poll(() => user.page.getByRole("combobox", { name: "Order" }).inputValue())
    .toBe("Walnut desk");
  await user.page.goBack();

  await user.press("Delete");
  await user.press("Delete");
  await user.follow("Trash");
  await user.sees("Delete for good");
  await user.inspect("trash");
  await user.press("Restore");
  await user.sees("The trash is empty.");
});

test("a table is imported into, searched, filtered, sorted, paged, exported and kept live", async () => {
  const server = await serve(folder(APP));
  const user = await signedIn(server, "operator", OPERATOR, "/data/orders");
  const choose = (text) =>
    user
      .field("File")
      .setInputFiles({ name: "orders.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
  await user.press("Import");
  await choose("Title;Total\nChair;cheap\n;1");
  await user.press("Import");
  await user.page.getByRole("row", { name: /^2 Total/ }).waitFor();
  await user.inspect("import");
  await choose(
    `Title;Total\n${Array.from({ length: 60 }, (_, at) => `Chair ${at};${at},50`).join("\n")}`,
  );
  await user.press("Check");
  await user.sees("It would create 60");
  await user.press("Import");
  await user.press("Done");
  await user.sees("1–50 of 62");
  await user.press("Next page");
  await user.sees("51–62 of 62");

  await user.fill({ Search: "chair" });
  await user.sees("1–50 of 60");
  await user.press("Filter");
  await user.field("Field").selectOption("Total");
  await user.field("Condition").selectOption("is at least");
  await user.fill({ Value: "57" });
  await user.inspect("filter");
  await user.press("Apply");
  await user.press("Total");
  const titles = async () => (await user.rows()).map((row) => row.split("\t")[0]);
  await expect.poll(titles).toEqual(["Chair 57", "Chair 58", "Chair 59"]);
  await server.call("POST", "/api/data/orders", { title: "Armless chair", total: 58 });
  await expect.poll(titles).toEqual(["Chair 57", "Armless chair", "Chair 58", "Chair 59"]);
  await user.inspect("table");

  await user.press("Export");
  const [download] = await Promise.all([user.page.waitForEvent("download"), user.press("Export")]);
  expect(
    readFileSync(await download.path(), "utf8")
      .trim()
      .split("\n"),
  ).toHaveLength(5);
});

test("a user with fewer rights sees less, in their own language", async () => {
  const server = await serve(folder(APP));
  const clerk = await signedIn(server, "clerk");
  await clerk.sees("Oak desk");
  expect(await clerk.page.getByRole("navigation").getByRole("link").allInnerTexts()).toEqual([
    "Orders",
    "clerk@example.test",
  ]);
  expect(await clerk.page.locator("main").innerText()).not.toMatch(
    /Margin|77|New record|Import|Trash/,
  );
  await clerk.follow("Oak desk");
  await clerk.sees("History");
  expect(await clerk.page.locator("main :is(input, select, .button)").count()).toBe(0);
  await clerk.inspect("read-only");
  await clerk.page.goto(`${server.url}/console/data/samples`);
  await clerk.sees("You lack the permission");

  const chinese = await visit(`${server.url}/console`, { locale: "zh-CN" });
  await chinese.fill({ 邮箱: "clerk@example.test", 密码: "wrong" });
  await chinese.press("登录");
  expect(await chinese.page.getByRole("alert").innerText()).toMatch(/密码/);
  await chinese.fill({ 密码: "Password-1" });
  await chinese.press("登录");
  await chinese.sees("第 1–2 条，共 2 条");
  await chinese.page.getByRole("columnheader", { name: "标题" }).waitFor();
  await chinese.inspect("chinese");
  await chinese.press("English");
  await chinese.sees("1–2 of 2");
});
