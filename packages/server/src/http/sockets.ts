import { type IncomingMessage, type Server, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { InvalidRequestError, type Limits, msg } from "@plinth/types";
import type { Context } from "hono";
import type { WebSocket } from "ws";
import { incomingOf } from "./node.ts";
import type { Reply } from "./reply.ts";

type Fetch = (request: Request, env: object) => Response | Promise<Response>;

const PING_EVERY_MS = 30_000;

/** A connection that asks to become a WebSocket, on its way through the routes. */
class Upgrade {
  readonly socket: Duplex;
  readonly head: Buffer;
  isTaken = false;

  constructor(socket: Duplex, head: Buffer) {
    this.socket = socket;
    this.head = head;
  }
}

function headersOf({ rawHeaders }: IncomingMessage): [string, string][] {
  return rawHeaders.flatMap((name, at): [string, string][] =>
    at % 2 === 0 ? [[name, rawHeaders[at + 1] ?? ""]] : [],
  );
}

/** Some clients offer HTTP/2 with every request. Node hands those over too, so they are handed back without the offer. */
function serveAsOrdinary(
  server: Server,
  incoming: IncomingMessage,
  socket: Duplex,
  head: Buffer,
): void {
  const lines = headersOf(incoming).flatMap(([name, value]) =>
    /^upgrade$/i.test(name) ? [] : `${name}: ${value}\r\n`,
  );
  socket.unshift(
    Buffer.concat([
      Buffer.from(
        `${incoming.method} ${incoming.url} HTTP/${incoming.httpVersion}\r\n${lines.join("")}\r\n`,
        "latin1",
      ),
      head,
    ]),
  );
  server.emit("connection", socket);
}

async function route(fetch: Fetch, incoming: IncomingMessage, upgrade: Upgrade): Promise<void> {
  const request = new Request(`http://${incoming.headers.host}${incoming.url}`, {
    headers: headersOf(incoming),
  });
  const response = await fetch(request, { incoming, upgrade });
  if (upgrade.isTaken) return;
  const status = response.ok ? 404 : response.status;
  const body = response.ok ? ((await response.body?.cancel()) ?? "") : await response.text();
  const retryAfter = response.headers.get("retry-after");
  const retry = retryAfter ? `retry-after: ${retryAfter}\r\n` : "";
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${retry}connection: close\r\ncontent-type: application/json\r\ncontent-length: ${Buffer.byteLength(body)}`;
  upgrade.socket.end(`${head}\r\n\r\n${body}`, () => upgrade.socket.destroy());
}

/** Lets the app's routes take the WebSocket connections of a Node server. */
export function serveWebSockets(server: Server, { fetch }: { fetch: Fetch }): void {
  server.on("upgrade", (incoming, socket, head) => {
    if (incoming.headers.upgrade?.toLowerCase() !== "websocket")
      return serveAsOrdinary(server, incoming, socket, head);
    socket.on("error", () => socket.destroy());
    route(fetch, incoming, new Upgrade(socket, head)).catch(() => socket.destroy());
  });
}

export function isUpgrade({ env }: Context): boolean {
  return env?.upgrade instanceof Upgrade;
}

/** Sends text, or drops a client that has left too much unread. */
export function sendOn(socket: WebSocket, text: string | Buffer, limits: Limits): void {
  if (socket.bufferedAmount > limits.stream_buffer_bytes) socket.terminate();
  else socket.send(text, { binary: false });
}

/** A client that has vanished sends no goodbye. */
function dropWhenSilent(socket: WebSocket): void {
  let hasAnswered = true;
  const timer = setInterval(() => {
    if (hasAnswered) socket.ping();
    else socket.terminate();
    hasAnswered = false;
  }, PING_EVERY_MS).unref();
  socket.on("close", () => clearInterval(timer));
  socket.on("pong", () => {
    hasAnswered = true;
  });
}

/** Completes the handshake, unless `admit` throws. `serve` runs in the same turn, before the first message can come. */
export async function acceptSocket(
  context: Context,
  limits: Limits,
  admit: () => void,
  serve: (socket: WebSocket) => void,
): Promise<Reply> {
  const [incoming, upgrade] = [incomingOf(context), context.env?.upgrade];
  if (!incoming || !(upgrade instanceof Upgrade))
    throw new InvalidRequestError(
      msg`This route takes a WebSocket. A program that serves the app itself has to call \`serveWebSockets\`.`,
    );
  const { WebSocketServer } = await import("ws");
  admit();
  upgrade.isTaken = true;
  new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: limits.message_bytes,
  }).handleUpgrade(incoming, upgrade.socket, upgrade.head, (socket) => {
    // The library has closed the socket with the right code by then.
    socket.on("error", () => {});
    dropWhenSilent(socket);
    serve(socket);
  });
  return { status: 204 };
}
