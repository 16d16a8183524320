import { randomBytes } from "node:crypto";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Run } from "./compare.ts";
import { describeTimes, startServer } from "./load.ts";

const SAVES = 15;
const GIVE_UP_MS = 10_000;

/** Milliseconds from each save of a new field until a request finds it, under `plinth dev` on a copy of the app. */
export async function measureReloads(app: string, { scratch }: Run): Promise<string[]> {
  const dir = join(scratch, "reloaded");
  cpSync(app, dir, { recursive: true, filter: (path) => !path.endsWith(".plinth") });
  const key = randomBytes(32).toString("hex");
  const headers = { "x-operator-key": key };
  const server = await startServer(
    ["dist/cli.js", "dev", dir, "--port", "0"],
    { OPERATOR_KEY: key },
    headers,
  );
  try {
    const file = join(
      dir,
      readdirSync(dir, { recursive: true, encoding: "utf8" })
        .filter((each) => each.endsWith(".object.yml"))
        .sort()[0] ?? "",
    );
    const original = readFileSync(file, "utf8");
    const object = /^name: *(\S+)/m.exec(original)?.[1] ?? basename(file, ".object.yml");
    const times: number[] = [];
    for (let save = 0; save < SAVES; save++) {
      await sleep(300);
      const started = performance.now();
      writeFileSync(
        file,
        original.replace(/^fields:\n( +)/m, `fields:\n$1added${save}: { type: text }\n$1`),
      );
      while (
        !(await fetch(`${server.url}/api/data/${object}?fields=added${save}`, { headers })).ok
      ) {
        if (performance.now() - started > GIVE_UP_MS)
          throw new Error(`The change to ${file} was not picked up.`);
        await sleep(5);
      }
      times.push(performance.now() - started);
    }
    return describeTimes("A saved field is served", times);
  } finally {
    await server.stop();
  }
}
