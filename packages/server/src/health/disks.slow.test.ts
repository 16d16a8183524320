import { spawnSync } from "node:child_process";
import { rmSync, statfsSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folder, OPERATOR_KEY, queryPostgres, STORES, serveCli } from "@plinth/test-support";
import { expect, inject, test } from "vitest";

const APP = { "notes.object.yml": "fields: { body: { type: textarea }, scan: { type: file } }" };
const canMount =
  spawnSync("unshare", ["--mount", "mount", "-t", "tmpfs", "tmpfs", "/mnt"]).status === 0;

const outcome = ({ status, body }) => `${status} ${body.error?.message ?? ""}`.trim();

async function serve(args, options) {
  const server = await serveCli(["start", ...args], options);
  async function upload() {
    const body = new FormData();
    const file = new Blob([Buffer.alloc(200_000)]);
    for (const part of Object.entries({ object: "notes", field: "scan", file })) body.set(...part);
    const request = { method: "POST", body, headers: { "x-operator-key": OPERATOR_KEY } };
    const reply = await fetch(`${server.url}/api/files/upload`, request);
    return outcome({ status: reply.status, body: await reply.json() });
  }
  return {
    ...server,
    upload,
    create: async (length = 200_000) =>
      outcome(await server.call("POST", "/api/data/notes", { body: "x".repeat(length) })),
    ready: async () => outcome(await server.call("GET", "/readyz")),
  };
}

test.runIf(canMount).each([
  ["SQLite", "sqlite:DISK/data.db", "create", "database's disk"],
  ["sqlite3", "sqlite:DISK/data.db?client=sqlite3", "create", "database's disk"],
  ["JSON files", "fs:DISK", "create", "database's disk"],
  ["uploads", "memory:", "upload", "disk for uploaded files"],
  ["spooled files", "memory:", "upload", "temporary folder"],
])(
  "the full disk of %s is named, also by /readyz, until there is room",
  async (name, db, call, words) => {
    const disk = folder();
    const dir = folder({
      ...APP,
      "plinth.config.yml": `files: ${name === "uploads" ? disk : "uploads"}`,
    });
    // The small disk is mounted for the server alone, and ends with it.
    const mount = `mount -t tmpfs -o size=4m tmpfs ${disk} && exec "$@"`;
    const server = await serve([dir, "--db", db.replace("DISK", disk)], {
      launcher: ["unshare", "--mount", "sh", "-c", mount, "sh"],
      env: name === "spooled files" ? { TMPDIR: disk } : {},
    });
    const filler = `/proc/${server.child.pid}/root${disk}/filler`;
    expect(await server.ready()).toBe("200");

    expect(() => writeFileSync(filler, Buffer.alloc(5_000_000))).toThrow("ENOSPC");
    const refusal = expect.stringMatching(`^503 .*${words} is full`);
    expect([await server[call](), await server.ready()]).toEqual([refusal, refusal]);
    expect((await server.call("GET", "/api/data/notes")).body.meta.total).toBe(0);

    rmSync(filler);
    expect([await server.ready(), await server[call]()]).toEqual([
      "200",
      expect.stringMatching(/^20/),
    ]);
  },
);

test("/readyz is 503 while the disk has no room to write the largest JSON file anew", async () => {
  const data = folder({ "huge.json": "" });
  const { ready } = await serve([folder(APP), "--db", `fs:${data}`]);
  const { bsize, blocks } = statfsSync(data);
  // A file that is all one hole takes no room.
  truncateSync(join(data, "huge.json"), bsize * blocks);
  expect(await ready()).toMatch(/^503 .*disk is full/);
  rmSync(join(data, "huge.json"));
  expect(await ready()).toBe("200");
});

test("when SQLite cannot write, each writer that shared the commit is told of the disk", async () => {
  const launcher = ["sh", "-c", 'ulimit -f 4096 && exec "$@"', "sh"];
  const app = await serve([folder(APP), "--db", await STORES.sqlite3()], { launcher });
  const outcomes = new Set(
    await Promise.all(
      Array.from({ length: 30 }, (_, at) => app.create(at % 3 === 2 ? 5_000_000 : 1)),
    ),
  );
  outcomes.delete("201");
  expect([...outcomes]).toEqual([expect.stringMatching(/^503 .*disk/)]);
});

test("PostgreSQL's full disk is named, also by /readyz, which recovers with no write from outside", async () => {
  await queryPostgres(inject("postgres"), "create database full_disk");
  const url = inject("postgres").replace(/postgres$/, "full_disk");
  const { create, ready } = await serve([folder(APP), "--db", url]);
  const raise = "language plpgsql as 'begin raise disk_full; end'";
  await queryPostgres(
    url,
    `create function no_row() returns trigger ${raise};
    create function no_table() returns event_trigger ${raise};
    create trigger no_row before insert on notes execute function no_row();
    create event trigger no_table on ddl_command_start when tag in ('create table as') execute function no_table()`,
  );
  const refusal = expect.stringMatching(/^503 .*disk is full/);
  expect([await create(), await ready(), await ready()]).toEqual([refusal, refusal, refusal]);

  await queryPostgres(url, "drop function no_row, no_table cascade");
  expect([await ready(), await create()]).toEqual(["200", "201"]);
  expect(await queryPostgres(url, "select from pg_tables where tablename like '%trial'")).toEqual(
    [],
  );
});
