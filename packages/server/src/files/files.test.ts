import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { request } from "node:http";
import { OPERATOR_KEY, STORES, storesAmong } from "@plinth/test-support";
import { describe, expect, test } from "vitest";
import { blob, open } from "../../test/papers.ts";

describe.each([
  ...storesAmong("better-sqlite3", "fs").map((store) => ["a folder", store, false]),
  ["a bucket", storesAmong("memory", "postgres").at(-1), true],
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
