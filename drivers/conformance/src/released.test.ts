import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createClient } from "@plinth/client";
import { folder, OPERATOR_KEY, queryPostgres, STORES, storesAmong } from "@plinth/test-support";
import { STORAGE_FORMAT } from "@plinth/types";
import { describe, expect, test, vi } from "vitest";
import { serveApp } from "../../../packages/server/test/serve.ts";
import { LOGIN, readAll } from "../stores/read.ts";

const KEPT = join(import.meta.dirname, "../stores");

const SILENT = { info() {}, warn() {}, error() {} };

const OPEN = {
  fs: (copy) => `fs:${copy}/fs`,
  "better-sqlite3": (copy) => `sqlite:${copy}/sqlite.db`,
  async postgres(copy) {
    const url = await STORES.postgres();
    const schema = new URL(url).searchParams.get("schema");
    await queryPostgres(
      url,
      readFileSync(join(copy, "postgres.sql"), "utf8").replaceAll(" public.", ` ${schema}.`),
    );
    return url;
  },
};

describe.each(Array.from({ length: STORAGE_FORMAT }, (_, at) => at + 1))(
  "storage format %i",
  (format) => {
    test.each(storesAmong(...Object.keys(OPEN)))(
      "a store on %s opens whole, and goes on where it was",
      async (store) => {
        const [dir, copy] = [folder(), folder()];
        cpSync(join(KEPT, "app"), dir, { recursive: true });
        cpSync(join(KEPT, `format-${format}`), copy, { recursive: true });
        cpSync(join(copy, "files"), join(dir, ".plinth/files"), { recursive: true });
        const { provisioning, all } = JSON.parse(readFileSync(join(copy, "expected.json"), "utf8"));
        vi.stubEnv("MENDED", "yes");
        const { url, call } = await serveApp({
          dir,
          store: await OPEN[store](copy),
          logger: SILENT,
        });

        const project = provisioning.project_id;
        const owner = createClient({ url, project, developerKey: provisioning.developer_key });
        const operator = createClient({ url, operatorKey: OPERATOR_KEY });
        expect(await readAll(owner, operator)).toMatchObject(all);
        expect(await (await owner.download(all.orders[0].scan.id)).text()).toBe(
          "The bytes of a scan.",
        );

        await createClient({ url }).auth.login(LOGIN);
        const member = createClient({ url, apiKey: provisioning.api_key });
        await member.auth.login({ ...LOGIN, email: "member@example.test" });
        expect(await member.auth.me()).toMatchObject({ roles: ["buyer"], project_id: project });

        const [{ sign_in_name: name }] = (await operator.projects.list()).items;
        await createClient({ url, project: name }).auth.login({
          ...LOGIN,
          email: "member@example.test",
        });

        const orders = owner.object("orders");
        // That release did not take `ß` as `ss`, so its index has been rebuilt.
        expect(await orders.count({ search: "grusse koln" })).toBe(1);
        expect(await orders.restore("binned")).toMatchObject({ number: "O-002", total: 15 });
        expect(await orders.create({ title: "Next" })).toMatchObject({ number: "O-003" });
        await expect(orders.create({ title: "Unpaid" })).rejects.toMatchObject({ status: 409 });
        await owner.object("lines").create({ order: "first", count: 1, price: 0.4 });
        expect(await orders.findOne("first")).toMatchObject({ total: 0.7 });

        expect((await call("POST", "/api/v1/admin/dead-letters/note-order/retry")).body).toEqual({
          count: 1,
        });
        await vi.waitFor(
          async () => expect(await operator.object("plans").findOne("O-002")).not.toBeNull(),
          10_000,
        );
      },
    );
  },
);
