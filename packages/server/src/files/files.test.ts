import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { createClient } from "@plinth/client";
import { stateOf } from "@plinth/runtime/internal";
import { folder, OPERATOR_KEY, STORES } from "@plinth/test-support";
import S3rver from "s3rver";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { serveApp } from "../../test/serve.ts";

const PNG = readFileSync(
  new URL("../../node_modules/vega-datasets/data/gimp.png", import.meta.url),
);
const SVG =
  '<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script>1</script></svg>';
const own = { role: "authenticated", where: { created_by: "$current_user.id" } };
const papers = (scan = "scan", formerly = undefined) => ({
  papers: {
    enable_trash: true,
    fields: {
      [scan]: { type: "file", renamed_from: formerly },
      extras: { type: "file", multiple: true },
      photo: { type: "image", max_width: 100, max_height: 100 },
      icon: { type: "image", max_width: 16 },
      contract: { type: "file", accept: [".pdf"], max_size: 50_000 },
      review: { type: "file", visible_to: ["boss"] },
    },
    permission_set: {
      allowCreate: true,
      allowRead: [own, "boss"],
      allowEdit: [own, "boss"],
      allowDelete: [own],
    },
  },
});

async function bucket(directory) {
  const server = new S3rver({
    port: 0,
    address: "127.0.0.1",
    silent: true,
    directory,
    configureBuckets: [{ name: "plinth" }],
  });
  const { port } = await server.run();
  onTestFinished(() => {
    server.httpServer.closeAllConnections();
    return server.close();
  });
  return {
    bucket: "plinth",
    endpoint: `http://127.0.0.1:${port}`,
    prefix: "up loads",
    access_key_id: "S3RVER",
    secret_access_key: "S3RVER",
  };
}

async function open({
  isBucket = false,
  dir = folder(),
  objects = papers(),
  limits,
  ...options
} = {}) {
  const files = isBucket ? await bucket(dir) : dir;
  const served = await serveApp({
    objects,
    config: { files, limits, auth: { bcrypt_cost: 4 } },
    ...options,
  });
  async function signIn(name, roles = []) {
    const account = { email: `${name}@example.test`, password: "Password-1" };
    await served.app.createUser({ ...account, roles });
    const api = createClient({ url: served.url });
    await api.auth.login(account);
    const headers = { authorization: `Bearer ${api.auth.tokens().access_token}` };
    const get = ({ url }, more, method) =>
      fetch(served.url + url, { method, headers: { ...headers, ...more } });
    return { api, get, papers: api.object("papers") };
  }
  const stored = () =>
    [
      ...new Set(
        readdirSync(dir, { recursive: true }).flatMap((path) => /[\da-f-]{36}/.exec(path) ?? []),
      ),
    ].sort();
  async function collectTomorrow() {
    vi.setSystemTime(Date.now() + 25 * 3_600_000);
    await stateOf(served.app)
      .app.upkeep()
      .finally(() => vi.useRealTimers());
  }
  return { ...served, signIn, stored, collectTomorrow };
}

const blob = (content) => new Blob([content], { type: "application/pdf" });

describe.each([
  ["a folder", "better-sqlite3", false],
  ["a folder", "fs", false],
  ["a bucket", "postgres", true],
])("in %s, on %s", (_, store, isBucket) => {
  test("a file goes up, is served in ranges to those who may read it, and is collected when nothing holds it", async () => {
    const { signIn, url, stored, collectTomorrow } = await open({
      isBucket,
      store: await STORES[store](),
    });
    const [author, stranger, boss] = [
      await signIn("author"),
      await signIn("stranger"),
      await signIn("boss", ["boss"]),
    ];
    const bytes = Buffer.concat([Buffer.alloc(16), randomBytes(300_000)]);
    const scan = await author.papers.upload("scan", blob(bytes), "../扫描 1.bin");
    expect(scan).toEqual({
      id: scan.id,
      name: "扫描 1.bin",
      size: bytes.length,
      type: "application/octet-stream",
      url: `/api/files/${scan.id}`,
    });
    const statuses = async (file) =>
      (
        await Promise.all([
          author.get(file),
          boss.get(file),
          stranger.get(file),
          fetch(url + file.url),
        ])
      ).map(({ status }) => status);
    expect(await statuses(scan)).toEqual([200, 404, 404, 401]);

    for (const misuse of [
      stranger.papers.create({ scan }),
      author.papers.create({ extras: [scan] }),
      author.papers.create({ scan: { id: "none" } }),
    ].map((each) => each.catch((error) => error)))
      expect((await misuse).message).toMatch(/not your own unused upload/);
    const empty = await author.papers.upload("extras", blob(""), "empty.txt");
    const paper = await author.papers.create({
      scan: { ...scan, type: "image/png" },
      extras: [empty.id],
    });
    expect([paper.scan, paper.extras]).toEqual([scan, [empty]]);
    await expect(author.papers.create({ scan })).rejects.toMatchObject({ status: 400 });
    const review = await boss.papers.upload("review", blob("fine"));
    await boss.papers.update(paper.id, { ...paper, review });
    expect([await statuses(scan), await statuses(review)]).toEqual([
      [200, 200, 404, 401],
      [404, 200, 404, 401],
    ]);

    const read = async (headers, file = scan) => {
      const response = await author.get(file, headers);
      return [response.status, Buffer.from(await response.arrayBuffer()).toString("hex")];
    };
    const part = (start, end) => bytes.toString("hex", start, end);
    expect(await read()).toEqual([200, part()]);
    expect(await read({ range: "bytes=100-199" })).toEqual([206, part(100, 200)]);
    expect(await read({ range: "bytes=-5" })).toEqual([206, part(bytes.length - 5)]);
    expect(await read({ range: "bytes=300000-999999" })).toEqual([206, part(300_000)]);
    expect([
      await read({ range: "bytes=999999-" }),
      await read({ "if-none-match": `"${scan.id}"` }),
      await read({}, empty),
    ]).toEqual([
      [416, ""],
      [304, ""],
      [200, ""],
    ]);
    expect((await author.get(scan, {}, "HEAD")).headers.get("content-length")).toBe(
      String(bytes.length),
    );

    await author.papers.upload("scan", blob("never used"));
    await author.papers.update(paper.id, { extras: [] });
    await author.papers.delete(paper.id);
    expect([(await author.get(scan)).status, stored().length]).toEqual([404, 4]);
    await collectTomorrow();
    expect(stored()).toEqual([scan.id, review.id].sort());
    await author.papers.restore(paper.id);
    expect((await (await author.api.download(scan.id)).blob()).size).toBe(bytes.length);
  });
});

test("the bytes decide what a file is, and nothing in one runs on our origin", async () => {
  const { signIn, stored } = await open({ limits: { upload_bytes: 200_000 } });
  const { papers: records, get } = await signIn("author");
  const refused = [
    ["photo", "<html>", "a.png", /image\/\*; by its content this one is text\/html/],
    ["icon", PNG, "a.png", /at most 16 pixels wide, not 100/],
    ["contract", PNG, "a.pdf", /\.pdf; by its content this one is image\/png/],
    ["contract", "plain", "a.pdf", /text\/plain/],
    ["contract", `%PDF-1.7\n${"x".repeat(50_000)}`, "a.pdf", /at most 50000 bytes/],
    ["scan", "x".repeat(200_001), "a.txt", /upload_bytes/],
    ["review", "x", "a.txt", /may not change `review`/],
    ["created_at", "x", "a.txt", /read-only|no file or image field/],
  ];
  for (const [field, content, name, message] of refused)
    await expect(records.upload(field, blob(content), name)).rejects.toThrow(message);
  expect(stored()).toEqual([]);

  const served = [
    ["photo", PNG, "a.txt", "image/png", "inline"],
    ["contract", "%PDF-1.7\n", "A.PDF", "application/pdf", "inline"],
    ["photo", SVG, "a.png", "image/svg+xml", "attachment"],
    [
      "scan",
      "\ufeff <!DOCTYPE html><script>1</script>",
      'a";\r\nx: y.txt',
      "text/html",
      "attachment",
    ],
    ["scan", "alert(1)", "a.js", "text/plain", "inline"],
    ["scan", Buffer.from("\ufeffa,b", "utf16le"), "a.csv", "text/csv", "attachment"],
  ];
  for (const [field, content, name, type, kind] of served) {
    const file = await records.upload(field, blob(content), name);
    const { headers } = await get(file);
    expect([
      file.type,
      headers.get("content-disposition").split(";")[0],
      headers.get("x-content-type-options"),
    ]).toEqual([type, kind, "nosniff"]);
    expect(headers.get("content-security-policy")).toMatch(/sandbox|script-src 'none'/);
  }
});

test("a form may start with its file, and one that is malformed or broken off leaves nothing", async () => {
  const { url, stored, logs } = await open();
  const headers = { "x-operator-key": OPERATOR_KEY };
  const post = async (body, more) =>
    (
      await fetch(`${url}/api/files/upload`, {
        method: "POST",
        body,
        headers: { ...headers, ...more },
      })
    ).status;
  const form = (...parts) =>
    parts.reduce((all, part) => all.append(...part) ?? all, new FormData());
  const [file, object, field] = [
    ["file", blob("x")],
    ["object", "papers"],
    ["field", "scan"],
  ];
  const start = '--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\nabc';
  const multipart = { "content-type": "multipart/form-data; boundary=b" };
  expect([
    await post(form(file)),
    await post(form(object, field)),
    await post(form(file, file, object, field)),
    await post("{}"),
    await post(start, multipart),
    await post("", multipart),
  ]).toEqual(Array(6).fill(400));

  const broken = request(`${url}/api/files/upload`, {
    method: "POST",
    headers: { ...headers, ...multipart },
  });
  broken.write(start + "x".repeat(500_000), () => broken.destroy());
  await once(broken, "error");
  expect([await post(form(file, object, field)), stored().length, logs]).toEqual([200, 1, []]);
});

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
