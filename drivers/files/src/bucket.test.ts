import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { BucketFiles } from "./bucket.ts";

const BYTES = randomBytes(300_000);
const ALL = { start: 0, end: BYTES.length };
const content = {
  size: BYTES.length,
  async *read() {
    yield BYTES;
  },
};
const CALLS = {
  put: (files) => files.put("a", content),
  get: (files) => files.get("a", ALL),
  remove: (files) => files.remove("a"),
};
const SHORT_MS = 200;

/** A bucket that reads each request whole, and then answers as it is told. */
async function bucket(answer, stallMs) {
  const server = createServer(async (request, response) =>
    answer(response, await buffer(request)),
  ).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const endpoint = `http://127.0.0.1:${server.address().port}`;
  const keys = { accessKeyId: "id", secretAccessKey: "secret" };
  return new BucketFiles(
    { bucket: "b", endpoint, region: "us-east-1", prefix: "", ...keys },
    stallMs,
  );
}

test.each(Object.keys(CALLS))("%s gives 503 if the bucket never answers", async (call) => {
  const files = await bucket(() => {}, SHORT_MS);
  await expect(CALLS[call](files)).rejects.toMatchObject({ status: 503 });
});

test.each([200, 403])("a bucket that sends %i and then no body gives 503", async (status) => {
  const files = await bucket((response) => response.writeHead(status).flushHeaders(), SHORT_MS);
  await expect(files.get("a", ALL)).rejects.toMatchObject({ status: 503 });
});

test.each(["write", "end"])("a download fails if the bucket gets half way (%s)", async (how) => {
  const files = await bucket((response) => response[how](BYTES.subarray(0, 1_000)), 1_000);
  await expect(buffer(await files.get("a", ALL))).rejects.toMatchObject({ status: 503 });
});

test("neither a slow upload nor a slow reader counts as a stall", async () => {
  const files = await bucket((response) => response.end(BYTES), 1_000);
  async function* read() {
    for (let sent = 0; sent < 6; sent++) yield sleep(200, Buffer.from("x"));
  }
  const [stream] = await Promise.all([files.get("a", ALL), files.put("a", { size: 6, read })]);
  expect((await buffer(stream)).equals(BYTES)).toBe(true);
});

test.each([
  [301, { "x-amz-bucket-region": "eu-west-2" }, "<Code>PermanentRedirect</Code>"],
  [301, {}, "<Code>PermanentRedirect</Code><Endpoint>b.s3.eu-west-2.amazonaws.com</Endpoint>"],
  [400, {}, "<Code>AuthorizationHeaderMalformed</Code><Region>eu-west-2</Region>"],
])("the bucket's real region is named after a %i with %j", async (status, headers, xml) => {
  const files = await bucket((response) => response.writeHead(status, headers).end(xml));
  for (const call of Object.values(CALLS))
    await expect(call(files)).rejects.toThrow(/eu-west-2.*files\.region/);
});

test("an upload that is redirected is never taken as stored", async () => {
  const files = await bucket((response, body) => response.writeHead(body.length ? 307 : 200).end());
  await expect(files.put("a", content)).rejects.toMatchObject({ status: 503 });
});

test("an upload is sent again after RequestTimeout, and after no other 400", async () => {
  const [codes, bodies] = [["RequestTimeout", undefined, "InvalidDigest"], []];
  const files = await bucket((response, body) => {
    const code = codes[bodies.push(body.equals(BYTES)) - 1];
    response.writeHead(code ? 400 : 200).end(`<Error><Code>${code}</Code></Error>`);
  });
  await files.put("a", content);
  await expect(files.put("a", content)).rejects.toMatchObject({ status: 503 });
  expect(bodies).toEqual([true, true, true]);
});

test.each([
  ["ignores Range", 200, {}, 0],
  ["widens the range", 206, { "content-range": "bytes 65536-299999/300000" }, 65_536],
])("a bucket that %s still gives the right bytes", async (_, status, headers, from) => {
  const files = await bucket((response) =>
    response.writeHead(status, headers).end(BYTES.subarray(from)),
  );
  const bytes = await buffer(await files.get("a", { start: 100_000, end: 200_001 }));
  expect(bytes.equals(BYTES.subarray(100_000, 200_001))).toBe(true);
});
