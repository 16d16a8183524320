import { randomBytes } from "node:crypto";
import pg from "pg";
import { createCluster } from "../../../scripts/postgres-cluster.ts";
import { requireWholeRun } from "./run.ts";

export async function queryPostgres(url, sql, values = []) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    const schema = new URL(url).searchParams.get("schema");
    if (schema) await client.query(`set search_path = ${schema}`);
    return (await client.query(sql, values)).rows;
  } finally {
    await client.end();
  }
}

export async function emptySchema(url) {
  const schema = `test_${randomBytes(6).toString("hex")}`;
  await queryPostgres(url, `create schema ${schema}`);
  return `${url}?schema=${schema}`;
}

/** A real PostgreSQL whose defaults are all the wrong ones, so that relying on one shows. */
export async function startPostgres(settings = []) {
  requireWholeRun("PostgreSQL");
  const cluster = await createCluster(
    ["--locale=C", "--locale-provider=icu", "--icu-locale=sv"],
    [
      "timezone=America/Los_Angeles",
      "datestyle=SQL,DMY",
      "extra_float_digits=-3",
      "default_transaction_isolation=serializable",
      "deadlock_timeout=50ms",
      "max_connections=200",
      ...settings,
    ],
  );
  await cluster.start();
  return cluster;
}

export default async function setup(project) {
  const { url, remove } = await startPostgres(["fsync=off"]);
  project.provide("postgres", url);
  return remove;
}
