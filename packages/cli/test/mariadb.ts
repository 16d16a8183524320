import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { userInfo } from "node:os";
import { promisify } from "node:util";
import { folder } from "@plinth/test-support";
import mysql from "mysql2/promise";
import { onTestFinished, vi } from "vitest";
import { freePort } from "../../../scripts/postgres-cluster.ts";

/** A real MariaDB with the database `legacy`, made by this SQL. Its URL is that of a user who may only read. */
export async function startMariadb(sql) {
  const [dir, port] = [folder(), await freePort()];
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  const common = ["--no-defaults", `--datadir=${dir}/data`, `--user=${userInfo().username}`];
  await promisify(execFile)(
    "mariadb-install-db",
    [...common, "--skip-test-db", "--auth-root-authentication-method=normal"],
    { env },
  );
  const listening = [`--port=${port}`, "--bind-address=127.0.0.1", `--socket=${dir}/socket`];
  const server = spawn("mariadbd", [...common, ...listening, "--default-time-zone=+09:00"], {
    env,
    stdio: "ignore",
  });
  onTestFinished(async () => {
    server.kill("SIGKILL");
    await once(server, "exit");
  });

  const settings = { socketPath: `${dir}/socket`, user: "root", multipleStatements: true };
  const root = await vi.waitFor(() => mysql.createConnection(settings), {
    timeout: 30_000,
    interval: 200,
  });
  await root.query(`
    create database legacy character set utf8mb4; use legacy; set sql_mode = 'ANSI_QUOTES', time_zone = '+00:00';
    ${sql};
    create user reader@'%' identified by 'a secret'; grant select, trigger on legacy.* to reader@'%'`);
  await root.end();
  return `mysql://reader:a%20secret@127.0.0.1:${port}/legacy`;
}
