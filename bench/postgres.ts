import { createCluster } from "../scripts/postgres-cluster.ts";
import { moveToSecondCore } from "./load.ts";

/** Runs the work beside a PostgreSQL with its default settings, which shares the core of the load generator. */
export async function withPostgres<T>(work: (url: string) => Promise<T>): Promise<T> {
  const cluster = await createCluster();
  try {
    moveToSecondCore(await cluster.start());
    return await work(cluster.url);
  } finally {
    await cluster.remove();
  }
}
