import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { gunzipSync, gzipSync } from "node:zlib";
import { Plinth } from "@plinth/runtime";
import { FACTS, stateOf, withStorage } from "@plinth/runtime/internal";
import { collectLogs, folder, STORE_NAMES, STORES } from "@plinth/test-support";
import { expect, onTestFinished, test } from "vitest";
import { runCommand } from "../../../../cli/test/command.ts";
import { bucket } from "../../../../server/test/papers.ts";
import { Spool, storeUpload, uploadTarget } from "../../index.ts";
import { enqueue } from "../../kernel/queue/queue.ts";
import { FILES, readUpload } from "../../records/attachments/table.ts";
import { backUp, checkArchive, restore, saveToFile } from "./commands.ts";

const LASTING = STORE_NAMES.filter((name) => name !== "memory" && name !== "sqlite3");
const quietly = () => {};

const appFolder = (config = {}) =>
  folder({
    "plinth.config.yml": JSON.stringify({ auth: { bcrypt_cost: 4 }, ...config }),
    "shelves.object.yml":
      "fields: { held: { type: summary, summary_object: papers, summary_type: count } }",
    "papers.object.yml":
      "fields: { title: { type: text }, scan: { type: file }, shelf: { reference_to: shelves } }",
  });

async function start(dir) {
  const app = new Plinth({ dir, logger: collectLogs().logger });
  await app.init();
  onTestFinished(() => app.close());
  const { engine } = stateOf(app);
  const [shelves, papers] = ["shelves", "papers"].map((name) =>
    app.createContext({ isSystem: true }).object(name),
  );
  const { files } = engine.host;
  async function upload(text) {
    const session = engine.session({ isSystem: true }, "library");
    const content = await Spool.of(new Blob([text]).stream());
    const target = uploadTarget(session, "papers", "scan");
    return storeUpload(session, target, "a.txt", content).finally(() => content.close());
  }
  return {
    app,
    engine,
    shelves,
    papers,
    upload,
    storage: { drivers: engine.drivers, files },
    /** A paper's scan holds its title. */
    async addPaper(shelf, title = `Äpfel\n${randomBytes(500).toString("hex")}`) {
      return papers.create({ title, shelf, scan: { id: (await upload(title)).id } });
    },
    textOf: async ({ id, size }) =>
      String(await buffer(await files.get(id, { start: 0, end: size }))),
  };
}

async function smallBackup() {
  const dir = appFolder();
  const old = await start(dir);
  const papers = [await old.addPaper(), await old.addPaper()];
  const file = join(folder(), "backup.tar.gz");
  return { dir, old, papers, file, save: () => backUp(old.storage, saveToFile(file), quietly) };
}

const uploadsIn = (dir) =>
  readdirSync(dir, { recursive: true }).filter((path) => /[\da-f-]{36}$/.test(path));

async function restoresWholeUnderWrites(from, to) {
  const old = await start(appFolder(from));
  const { id: shelf } = await old.shelves.create({});
  for (let count = 0; count < 5; count++) await old.addPaper(shelf);
  let isDone = false;
  const writing = (async () => {
    while (!isDone) await old.addPaper(shelf);
  })();
  const file = join(folder(), "backup.tar.gz");
  await backUp(old.storage, saveToFile(file), quietly).finally(() => {
    isDone = true;
  });
  await writing;

  const dir = appFolder(to);
  expect(await runCommand(["restore", file, "--dir", dir])).toMatchObject({ code: 0, stderr: "" });
  const restored = await start(dir);
  const papers = await restored.papers.find({});
  expect(papers.length).toBeGreaterThanOrEqual(5);
  expect((await restored.shelves.findOne(shelf)).held).toBe(papers.length);
  for (const { title, scan } of papers) expect(await restored.textOf(scan)).toBe(title);
}

test.each(LASTING.flatMap((from) => LASTING.map((to) => [from, to])))(
  "a backup of %s under writes restores whole into %s",
  async (from, to) =>
    restoresWholeUnderWrites({ database: await STORES[from]() }, { database: await STORES[to]() }),
);

test("a backup takes uploads from a bucket, and a restore puts them into one", async () =>
  restoresWholeUnderWrites({ files: await bucket(folder()) }, { files: await bucket(folder()) }));

test("backup writes a private file of a running app, and both commands speak of the keys", async () => {
  const { dir, old, file } = await smallBackup();
  await old.engine.inTransaction("default", (transaction) =>
    transaction.insert(FACTS.name, { id: "ada", totp: old.engine.host.vault.encrypt("secret") }),
  );
  const made = await runCommand(["backup", "-o", file], { cwd: dir });
  expect(made).toMatchObject({ code: 0, stderr: "" });
  expect(made.stdout).toMatch(/2 uploads.*\nKeys are left out/);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(readdirSync(join(file, ".."))).toEqual(["backup.tar.gz"]);

  const restored = await runCommand(["restore", file, "--dir", appFolder()]);
  expect(restored.stdout).toContain("Keys are not in a backup");
  expect(restored.stderr).toMatch(
    /^The authenticator secrets of 1 user need the old SECRET_KEY.*\n$/,
  );
});

test("backup replaces an archive, and no other file", async () => {
  const { dir } = await smallBackup();
  const backUpTo = (name) => runCommand(["backup", "-o", name], { cwd: dir });
  expect((await backUpTo("papers.object.yml")).stderr).toContain("is no archive");
  expect(readFileSync(join(dir, "papers.object.yml"), "utf8")).toContain("fields");
  expect((await backUpTo("-")).stderr).toContain("needs a file");
  for (const _ of [1, 2]) expect(await backUpTo("nightly")).toMatchObject({ code: 0 });
});

test("restore warns that queued mail needs the old key", async () => {
  const { old, file, save } = await smallBackup();
  await old.engine
    .session({ isSystem: true }, "library")
    .atomically("record", (session) =>
      enqueue(session, "mail/text", { payload: old.engine.host.vault.encrypt({}) }),
    );
  await save();
  expect((await runCommand(["restore", file, "--dir", appFolder()])).stderr).toMatch(
    /^Queued mail.*1 in all.*the old SECRET_KEY/,
  );
});

test("an archive that is cut or has a flipped byte is refused, and nothing is created", async () => {
  const { file, save } = await smallBackup();
  await save();
  const whole = readFileSync(file);
  const flipped = (bytes, at) => Buffer.from(bytes).fill(bytes[at] ^ 0x55, at, at + 1);
  const places = Array.from({ length: 20 }, (_, n) => 12 + Math.floor((n * whole.length) / 21));
  const tar = gunzipSync(whole);
  const broken = [
    ...[0, ...places, whole.length - 1].map((at) => whole.subarray(0, at)),
    ...[0, ...places, whole.length - 6].map((at) => flipped(whole, at)),
    gzipSync(flipped(tar, tar.lastIndexOf("pfel"))),
    gzipSync(tar.subarray(0, tar.indexOf("summary.json"))),
    gzipSync(tar.subarray(0, tar.lastIndexOf("pfel"))),
  ];
  for (const bytes of broken)
    await expect(checkArchive(new Blob([bytes]).stream(), quietly)).rejects.toThrow(/damaged/);

  const dir = appFolder();
  writeFileSync(file, whole.subarray(0, -30));
  expect(await runCommand(["restore", file, "--dir", dir])).toMatchObject({ code: 1 });
  expect(existsSync(join(dir, ".plinth"))).toBe(false);
});

test.each(LASTING)(
  "a restore into %s that fails late takes back all that it added, and no more",
  async (store) => {
    const { dir: oldDir, file, save } = await smallBackup();
    await save();
    const tar = gunzipSync(readFileSync(file));
    const cut = gzipSync(tar.subarray(0, tar.indexOf("summary.json")));
    const listener = { progress: quietly, onRow: quietly };
    const [dir, db] = [appFolder(), await STORES[store]()];
    for (const each of [dir, oldDir])
      await expect(
        withStorage(each, db, (storage) => restore(new Blob([cut]).stream(), storage, listener)),
      ).rejects.toThrow(/damaged/);
    expect([uploadsIn(dir).length, uploadsIn(oldDir).length]).toEqual([0, 2]);
    expect(await runCommand(["restore", file, "--dir", dir, "--db", db])).toMatchObject({
      code: 0,
    });
  },
);

test("a restore refuses a store that is in use, and adds no upload to it", async () => {
  const { file, save } = await smallBackup();
  await save();
  const dir = appFolder();
  await (await start(dir)).app.close();
  expect((await runCommand(["restore", file, "--dir", dir])).stderr).toContain("that is empty");
  expect(uploadsIn(dir)).toEqual([]);
});

test("a backup leaves out thumbnails and uploads in no record, and names a lost upload", async () => {
  const { dir, old, papers, file, save } = await smallBackup();
  const [kept, lost] = papers.map(({ scan }) => scan.id);
  const loose = await old.upload("in no record");
  const thumbnails = { "1x1 cover": { id: "small", type: "image/png", size: 1 } };
  await old.engine.inTransaction("default", (each) =>
    each.update(FILES.name, kept, { thumbnails }),
  );
  rmSync(join(dir, ".plinth/files", lost.slice(0, 2), lost));
  expect(await save()).toMatchObject({ uploads: 1, lost_uploads: [lost] });

  const next = appFolder();
  expect((await runCommand(["restore", file, "--dir", next])).stderr).toContain(lost);
  const driver = (await start(next)).engine.driver("default");
  expect((await readUpload(driver, kept)).thumbnails).toBeNull();
  expect(await readUpload(driver, loose.id)).toBeUndefined();
});

test("a backup starts again if an upload is removed after its record was read", async () => {
  const { old, papers, file } = await smallBackup();
  const [{ id, scan }] = papers;
  const { files, drivers } = old.storage;
  let removing: Promise<void> | undefined;
  async function get(...args) {
    removing ??= (async () => {
      await old.papers.delete(id);
      await old.engine.inTransaction("default", (each) => each.delete(FILES.name, scan.id));
      await files.remove(scan.id);
    })();
    await removing;
    return files.get(...args);
  }
  const saved = await backUp({ drivers, files: { get } }, saveToFile(file), quietly);
  expect(saved).toMatchObject({ uploads: 1, lost_uploads: [] });
});

test("a backup that fails at any step leaves the earlier file as it was", async () => {
  const { old, file } = await smallBackup();
  writeFileSync(file, "earlier");
  for (const failing of ["row", "upload", "check"]) {
    const progress = (step) => {
      if (step === failing) throw new Error("Stopped.");
    };
    await expect(backUp(old.storage, saveToFile(file), progress)).rejects.toThrow("Stopped.");
  }
  await expect(backUp(old.storage, saveToFile(join(file, "below")), quietly)).rejects.toThrow();
  expect(readdirSync(join(file, ".."))).toEqual(["backup.tar.gz"]);
  expect(readFileSync(file, "utf8")).toBe("earlier");
});

test("a backup holds every datasource, and a restore needs each in the config", async () => {
  const withLogs = () => {
    const dir = appFolder({ datasources: { logs: "sqlite:logs.db" } });
    writeFileSync(
      join(dir, "lines.object.yml"),
      "datasource: logs\nfields: { text: { type: text } }",
    );
    return dir;
  };
  const [old, file, dir] = [await start(withLogs()), join(folder(), "all.tar.gz"), withLogs()];
  await old.app.createContext({ isSystem: true }).object("lines").create({ text: "one" });
  await backUp(old.storage, saveToFile(file), quietly);
  expect((await runCommand(["restore", file, "--dir", appFolder()])).stderr).toContain("`logs`");
  await runCommand(["restore", file, "--dir", dir]);
  expect(await (await start(dir)).engine.driver("logs").count({ table: "lines" })).toBe(1);
});
