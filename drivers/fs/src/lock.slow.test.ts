import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { folder, serveCli, startApp, writeFiles } from "@plinth/test-support";
import { expect, onTestFinished, test } from "vitest";

const APP = { "notes.object.yml": "fields: { title: { type: text } }" };
const isLinux = process.platform === "linux";
const canUnshare = spawnSync("unshare", ["--pid", "--fork", "--mount-proc", "true"]).status === 0;

const claimsIn = (dir) => readdirSync(dir).filter((name) => name.startsWith("_plinth_lock."));
const open = (dir) =>
  startApp({ objects: { notes: { fields: { title: { type: "text" } } } }, store: `fs:${dir}` });

/** A living process with a claim as version 0.1.0 leaves it. Gives the way to end it. */
function claimById(dir) {
  const child = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
  onTestFinished(() => child.kill());
  const birth = isLinux ? readFileSync(`/proc/${child.pid}/stat`, "utf8").split(" ")[21] : 0;
  writeFiles(dir, { [`_plinth_lock.${child.pid}.${birth}.abcd`]: "" });
  return () => child.kill() && once(child, "close");
}

test.runIf(isLinux)(
  "a lock's holder whose id means nothing here keeps the folder until it dies",
  async () => {
    const dir = folder();
    const holder = await serveCli(["start", folder(APP), "--db", `fs:${dir}`]);
    // Or it could notice that its claim is gone, and leave another.
    holder.child.kill("SIGSTOP");
    renameSync(join(dir, claimsIn(dir)[0]), join(dir, `_plinth_lock.${2 ** 22}.1.abcd`));
    await expect(open(dir)).rejects.toThrow("of another container");

    holder.child.kill("SIGKILL");
    await holder.ended;
    await open(dir);
    expect(claimsIn(dir)).toEqual([expect.stringContaining(`.${process.pid}.`)]);
  },
);

test.runIf(canUnshare).each([[["--mount-proc"]], [[]]])(
  "of containers that start together one gets the folder, also after a crash (unshare %j)",
  async (flags) => {
    const args = ["start", folder(APP), "--db", `fs:${folder()}`];
    const launcher = ["unshare", "--pid", "--fork", "--kill-child", ...flags];
    for (const total of [0, 1]) {
      const starts = await Promise.allSettled([0, 1, 2].map(() => serveCli(args, { launcher })));
      const refusals = starts.flatMap(({ reason }) => reason?.message ?? []);
      expect(refusals).toEqual(Array(2).fill(expect.stringContaining("is in use by")));

      const { call, child, ended } = starts.find(({ value }) => value).value;
      expect((await call("GET", "/api/data/notes")).body.meta.total).toBe(total);
      await call("POST", "/api/data/notes", {});
      const inside = execFileSync("pgrep", ["-P", String(child.pid)], { encoding: "utf8" });
      process.kill(Number(inside), "SIGKILL");
      await ended;
    }
  },
);

test("a claim of version 0.1.0 is respected while its process lives", async () => {
  const dir = folder();
  const end = claimById(dir);
  await expect(open(dir)).rejects.toThrow("is in use by process");
  await end();
  await open(dir);
});

test("a process whose lock was taken over writes nothing until the folder is free", async () => {
  const dir = folder();
  const notes = (await open(dir)).createContext({ isSystem: true }).object("notes");
  rmSync(join(dir, claimsIn(dir)[0]));
  const end = claimById(dir);
  await expect(notes.create({ id: "a" })).rejects.toMatchObject({
    status: 503,
    message: expect.stringContaining("Another process"),
  });
  await end();
  await notes.create({ id: "b" });
  expect([await notes.distinct("id"), claimsIn(dir).length]).toEqual([["b"], 1]);
});

test("a copy of a folder that is in use opens", async () => {
  const [dir, copy] = [folder(), folder()];
  const holder = await serveCli(["start", folder(APP), "--db", `fs:${dir}`]);
  await holder.call("POST", "/api/data/notes", {});
  cpSync(dir, copy, { recursive: true });
  holder.child.kill();
  await holder.ended;
  expect(await (await open(copy)).createContext({ isSystem: true }).object("notes").count()).toBe(
    1,
  );
});
