// Plinth as a library: objects in code, records in JSON files, and the API inside a Hono app.
// Run it from the repository with `node examples/embedded/main.js`.
import { randomBytes } from "node:crypto";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Hono } from "hono";
import { createServer, FileSystemDriver, Plinth, ValidationError } from "plinth-runtime";

const dataDir = await mkdtemp(join(tmpdir(), "notes-"));
const app = new Plinth({
  datasources: { default: new FileSystemDriver({ dataDir }) },
  config: { collation: "natural" },
});
app.registerObject({ name: "notebooks", fields: { name: { type: "text", required: true } } });
app.registerObject({
  name: "notes",
  fields: {
    title: { type: "text", required: true },
    pinned: { type: "boolean", default: false },
    notebook: { type: "master_detail", reference_to: "notebooks" },
  },
});
await app.init();

const context = app.createContext({ isSystem: true });
await context.transaction(async (inside) => {
  const notebook = await inside.object("notebooks").create({ name: "Kitchen" });
  await inside.object("notes").createMany([
    { title: "Buy flour", notebook: notebook.id, pinned: true },
    { title: "Descale the kettle", notebook: notebook.id },
  ]);
});

const notes = context.object("notes");
const [pinned] = await notes.find({ filters: { pinned: true }, expand: ["notebook"] });
console.log(`Pinned in ${pinned.notebook.name}: ${pinned.title}`);

try {
  await notes.create({ title: " " });
} catch (error) {
  if (!(error instanceof ValidationError)) throw error;
  console.log(`Refused: ${error.message}`);
}

const operatorKey = randomBytes(32).toString("hex");
const site = new Hono().route("/backend", createServer(app, { operatorKey }));
const reply = await site.request("/backend/api/data/notes", {
  headers: { "X-Operator-Key": operatorKey },
});
console.log(`Over HTTP: ${(await reply.json()).meta.total} notes`);

await app.close();
const stored = JSON.parse(await readFile(join(dataDir, "notes.json"), "utf8"));
console.log(`In notes.json: ${stored.map((note) => note.title).join(", ")}`);
await rm(dataDir, { recursive: true });
