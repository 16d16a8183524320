import { request } from "node:http";
import { json } from "node:stream/consumers";
import { stateOf } from "@plinth/runtime/internal";
import { folder, OPERATOR_KEY, STORES } from "@plinth/test-support";
import { expect, onTestFinished, test, vi } from "vitest";
import { serveApp } from "../../../../server/test/serve.ts";

const OPERATOR = { "x-operator-key": OPERATOR_KEY };

async function serve(limits, store = "memory:") {
  const served = await serveApp({
    store,
    objects: {
      papers: { fields: { scan: { type: "file" } }, permission_set: { allowCreate: ["public"] } },
    },
    config: { files: folder(), limits, trust_proxy: true },
  });
  async function upload(bytes, headers = OPERATOR) {
    const body = new FormData();
    body.set("object", "papers");
    body.set("field", "scan");
    body.set("file", new Blob(["a".repeat(bytes)]), "a.txt");
    const reply = await fetch(`${served.url}/api/files/upload`, { method: "POST", body, headers });
    const { data, error } = await reply.json();
    return { id: data?.id, limit: error?.details.name, status: reply.status };
  }
  return { ...served, upload };
}

test("uploads that no record holds have a limit, until they are attached or removed", async () => {
  const { app, call, upload } = await serve({ unattached_bytes: 250 });
  const { id } = await upload(150);
  expect((await upload(100)).status).toBe(200);
  expect(await upload(1)).toEqual({ status: 413, limit: "unattached_bytes" });

  await call("POST", "/api/data/papers", { scan: { id } });
  expect([(await upload(150)).status, (await upload(1)).status]).toEqual([200, 413]);

  vi.setSystemTime(Date.now() + 25 * 3_600_000);
  await stateOf(app)
    .app.upkeep()
    .finally(() => vi.useRealTimers());
  expect((await upload(250)).status).toBe(200);
});

test("anonymous uploads are counted by address", async () => {
  const { upload } = await serve({ unattached_bytes: 100 });
  const statuses = [];
  for (const address of ["192.0.2.1", "192.0.2.1", "192.0.2.2"])
    statuses.push((await upload(100, { "x-forwarded-for": address })).status);
  expect(statuses).toEqual([200, 413, 200]);
});

test("uploads that reach several servers at once cannot pass the limit together", {
  tags: "slow",
}, async () => {
  const store = await STORES.postgres();
  const servers = [];
  while (servers.length < 3) servers.push(await serve({ unattached_bytes: 1_000 }, store));
  await servers[0].upload(900);
  const replies = await Promise.all(
    servers.flatMap(({ upload }) => Array.from({ length: 8 }, () => upload(100))),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([200, ...Array(23).fill(413)]);
});

test("uploads that are still arriving count towards the quota", async () => {
  const { url } = await serve({ unattached_bytes: 300_000 });
  const begin = () =>
    new Promise((resolve) => {
      const headers = { ...OPERATOR, "content-type": "multipart/form-data; boundary=b" };
      const sending = request(`${url}/api/files/upload`, { method: "POST", headers }, resolve);
      onTestFinished(() => void sending.on("error", () => {}).destroy());
      sending.write('--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n');
      sending.write("a".repeat(200_000));
    });
  const { error } = await json(await Promise.race([begin(), begin()]));
  expect(error.details.name).toBe("unattached_bytes");
});

test("an app that allows large uploads has room for them", async () => {
  const { app } = await serve({ upload_bytes: 5e9 });
  expect(stateOf(app).engine.model.config.limits.unattached_bytes).toBe(5e10);
});
