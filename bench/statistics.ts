import assert from "node:assert/strict";
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Plinth } from "@plinth/runtime";
import type { Run } from "./compare.ts";
import { median } from "./load.ts";

/* A filter that two indexes could serve. Without statistics, SQLite takes the one that narrows it least. */

const ORDERS = 300_000;
const CUSTOMERS = 5_000;
const BATCH = 1_000;

const OBJECT = `
fields:
  customer: { type: text, index: true }
  status: { options: [open, paid], index: true }`;

export async function measureStatistics({ scratch }: Run): Promise<string[]> {
  const dir = join(scratch, "orders");
  await mkdir(dir);
  await writeFile(join(dir, "orders.object.yml"), OBJECT);
  const app = new Plinth({ dir });
  await app.init();
  const orders = app.createContext({ isSystem: true }).object("orders");
  for (let first = 0; first < ORDERS; first += BATCH)
    await orders.createMany(
      Array.from({ length: BATCH }, (_, at) => ({
        customer: `customer${(first + at) % CUSTOMERS}`,
        status: (first + at) % 7 === 0 ? "open" : "paid",
      })),
    );

  const times: number[] = [];
  while (times.length < 11) {
    const filters = { customer: `customer${times.length}`, status: "paid" };
    const started = performance.now();
    assert.ok((await orders.page({ filters })).items.length > 0);
    times.push(performance.now() - started);
  }
  await app.close();
  return [`One customer's paid orders among 300,000 take ${median(times).toFixed(1)} ms.`];
}
