import { once } from "node:events";
import { join } from "node:path";
import { serve } from "@hono/node-server";
import { createServer, serveWebSockets } from "@plinth/runtime";
import {
  clientFor,
  collectLogs,
  OPERATOR_KEY,
  ROOT,
  SECRET_KEY,
  startApp,
} from "@plinth/test-support";
import { onTestFinished } from "vitest";

/** Serves an app on a real socket, and collects what it logs. */
export async function serveApp({ logRequests, secretKey = SECRET_KEY, ...options }) {
  const { logs, logger } = collectLogs();
  const app = await startApp({ logger, ...options });
  const { fetch } = createServer(app, {
    operatorKey: OPERATOR_KEY,
    secretKey,
    logRequests,
    logger,
  });
  const server = serve({
    fetch,
    port: 0,
    hostname: "127.0.0.1",
    serverOptions: { keepAliveTimeout: 75_000 },
  });
  serveWebSockets(server, { fetch });
  await once(server, "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const url = `http://127.0.0.1:${server.address().port}`;
  return { app, url, logs, call: clientFor(url) };
}

export function serveCrm(options = {}) {
  return serveApp({ dir: join(ROOT, "examples/crm"), ...options });
}
