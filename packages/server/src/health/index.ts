import { backupStatus, countDeliveries, countFailedJobs, type Session } from "@plinth/core";
import { EVERYTHING } from "@plinth/schema";
import { msg, UnavailableError, withDeadline } from "@plinth/types";
import type { Hono } from "hono";
import type { Endpoints, ServerOptions } from "../http/exchange.ts";
import type { Hub } from "../realtime/hub.ts";
import { checkDisks } from "./disks.ts";
import type { Gauge } from "./metrics.ts";

const PATIENCE_MS = 3_000;

/** A database behind a broken network neither answers nor refuses. */
function inTime<T>(asking: Promise<T>): Promise<T> {
  return withDeadline(
    PATIENCE_MS,
    asking,
    () => new UnavailableError(msg`The database is not available. Try again shortly.`),
  );
}

/** The process's own figures are wanted most when the database is away. */
async function deliveryGauges(session: Session): Promise<Gauge[]> {
  const counting = Promise.all([countDeliveries(session), countFailedJobs(session)]);
  const [counted, failedJobs = 0] = await inTime(counting).catch(() => []);
  const up = {
    name: "plinth_database_up",
    help: "Whether the database answers.",
    value: Number(counted !== undefined),
  };
  if (!counted) return [up];
  return [
    up,
    {
      name: "plinth_deliveries_waiting",
      help: "Events that a subscription has yet to handle.",
      value: counted.waiting,
    },
    {
      name: "plinth_dead_letters",
      help: "Events that a subscription has given up on.",
      value: counted.dead,
    },
    {
      name: "plinth_failed_jobs",
      help: "Runs, jobs, mail and webhooks that have been given up on.",
      value: failedJobs,
    },
  ];
}

async function backupGauges(session: Session): Promise<Gauge[]> {
  const status = await inTime(backupStatus(session)).catch(() => undefined);
  if (!status) return [];
  return [
    {
      name: "plinth_backup_failing",
      help: "Whether the last scheduled backup has failed.",
      value: Number(status.isFailing),
    },
    {
      name: "plinth_backup_last_success_timestamp_seconds",
      help: "When the newest scheduled backup was made, or 0.",
      value: Math.floor((status.lastMadeAt ?? 0) / 1000),
    },
  ];
}

export function addHealthRoutes(
  app: Hono,
  { open, guarded, metrics }: Endpoints,
  hub: Hub,
  { engine }: ServerOptions,
): void {
  app.get(
    "/healthz",
    open(async () => ({ body: { status: "ok" } })),
  );
  app.get(
    "/readyz",
    open(async () => {
      await inTime(Promise.all([engine().ping(), checkDisks(engine())]));
      return { body: { status: "ok" } };
    }),
  );
  app.get(
    "/metrics",
    guarded(async (_, session) => {
      session.requirePermission(EVERYTHING);
      const content = metrics.text([
        { name: "plinth_open_streams", help: "WebSockets and event streams.", value: hub.size },
        {
          name: "plinth_processes",
          help: "Processes that this one knows on its database, itself too.",
          value: session.engine.host.cluster.size,
        },
        ...(await Promise.all([deliveryGauges(session), backupGauges(session)])).flat(),
      ]);
      return { content, headers: { "content-type": "text/plain; version=0.0.4; charset=utf-8" } };
    }),
  );
}
