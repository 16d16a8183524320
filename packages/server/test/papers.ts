import { readdirSync, readFileSync } from "node:fs";
import { createClient } from "@plinth/client";
import { stateOf } from "@plinth/runtime/internal";
import { folder } from "@plinth/test-support";
import S3rver from "s3rver";
import { onTestFinished, vi } from "vitest";
import { serveApp } from "./serve.ts";

export const PNG = readFileSync(
  new URL("../node_modules/vega-datasets/data/gimp.png", import.meta.url),
);

const own = { role: "authenticated", where: { created_by: "$current_user.id" } };

export const papers = (scan = "scan", formerly = undefined) => ({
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

export async function bucket(directory) {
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

export async function open({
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
  async function collectTomorrow(days = 1) {
    vi.setSystemTime(Date.now() + days * 25 * 3_600_000);
    await stateOf(served.app)
      .app.upkeep()
      .finally(() => vi.useRealTimers());
  }
  return { ...served, signIn, stored, collectTomorrow };
}

export const blob = (content) => new Blob([content], { type: "application/pdf" });
