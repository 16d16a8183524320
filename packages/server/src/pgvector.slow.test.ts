import { PGlite } from "@electric-sql/pglite";
import { vector } from "@electric-sql/pglite-pgvector";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import { conformanceCases } from "@plinth/conformance";
import { SqlDriver } from "@plinth/runtime";
import { expect, onTestFinished, test } from "vitest";

test("with pgvector, the database ranks, and gives the same order", async () => {
  const db = await PGlite.create({ extensions: { vector } });
  await db.exec("create schema extensions; create extension vector schema extensions");
  const server = new PGLiteSocketServer({ db, port: 0, host: "127.0.0.1", maxConnections: 5 });
  await server.start();
  onTestFinished(async () => {
    await server.stop();
    await db.close();
  });
  const driver = new SqlDriver(
    `postgres://postgres@${server.getServerConn()}/postgres?prepared=false&pool=1`,
  );
  await conformanceCases.find(({ name }) => name.startsWith("nearest")).run(() => driver);
  expect(driver.capabilities.vectors).toBe(true);
});
