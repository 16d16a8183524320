import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Plinth } from "@plinth/runtime";
import { folder } from "@plinth/test-support";
import { expect } from "vitest";
import { parse } from "yaml";
import { runCommand } from "./command.ts";

const STAMPS = ["created_at", "updated_at", "created_by", "updated_by", "_version"];

/** All records of an app, by object and in the order of their ids. */
export async function recordsIn(dir, names, { withStamps = false } = {}) {
  const app = new Plinth({ dir });
  await app.init();
  const plain = (record) =>
    Object.fromEntries(
      Object.entries(record).filter(([name]) => withStamps || !STAMPS.includes(name)),
    );
  const read = async (name) => [
    name,
    (await app.createContext({ isSystem: true }).object(name).find({ sort: "id" })).map(plain),
  ];
  return Object.fromEntries(await Promise.all(names.map(read)).finally(() => app.close()));
}

/** Runs `plinth infer` into a new folder, and requires an app with no warning. */
export async function inferred(args, cwd = folder()) {
  const dir = join(cwd, "app");
  const { code, stdout, stderr } = await runCommand(["infer", ...args, "--dir", "app"], { cwd });
  expect([code, stderr]).toEqual([0, ""]);
  expect(await runCommand(["check", dir, "--strict"])).toMatchObject({ code: 0 });
  const textOf = (name) => readFileSync(join(dir, "objects", `${name}.object.yml`), "utf8");
  return {
    report: stdout,
    textOf,
    objectOf: (name) => parse(textOf(name)),
    records: (names, options) => recordsIn(dir, names, options),
  };
}
