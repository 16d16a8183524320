import type { Socket } from "node:net";
import {
  readParameters,
  type Session,
  WATCH_PARAMETERS,
  watchBroadcast,
  watchRecords,
} from "@plinth/core";
import type { ErrorBody, Json } from "@plinth/types";
import type { Hono } from "hono";
import {
  EVENT_STREAM_HEADERS,
  formatEvent,
  KEEP_ALIVE,
  KEEP_ALIVE_MS,
} from "../http/event-stream.ts";
import type { Identify } from "../http/exchange.ts";
import { incomingOf } from "../http/node.ts";
import type { Reply } from "../http/reply.ts";
import { acceptSocket } from "../http/sockets.ts";
import { readUrlQuery } from "../rest/url-query.ts";
import type { Hub } from "./hub.ts";
import type { Interest } from "./peer.ts";
import { type Realtime, RealtimeSocket } from "./socket.ts";

/** Server-sent events for one interest. It throws before the reply begins if the caller may not listen. */
function eventStream(
  socket: Socket | undefined,
  hub: Hub,
  session: Session,
  identify: Identify,
  name: string,
  plan: Interest["plan"],
): Reply {
  let controller: ReadableStreamDefaultController<Uint8Array> | undefined;
  const write = (text: string): void => {
    if ((controller?.desiredSize ?? 0) >= 0) controller?.enqueue(Buffer.from(text));
    else drop();
  };
  const drop = (): void => {
    stop()?.close();
    socket?.destroy();
  };
  const send = (event: string, data: Json): void => write(formatEvent(event, JSON.stringify(data)));
  const end = (error?: ErrorBody): void => {
    if (error) send("error", { error });
    stop()?.close();
  };
  function stop(): typeof controller {
    const last = controller;
    controller = undefined;
    clearInterval(keepAlive);
    peer.close();
    return last;
  }

  const peer = hub.open(session, identify, { end, resync: () => send("resync", {}) });
  const keepAlive = setInterval(() => write(KEEP_ALIVE), KEEP_ALIVE_MS).unref();
  try {
    peer.listen({ plan, tell: (news) => send(name, news), fail: end });
  } catch (error) {
    stop();
    throw error;
  }
  const content = new ReadableStream<Uint8Array>(
    {
      start(given) {
        controller = given;
        send("subscribed", {});
      },
      cancel: () => void stop(),
    },
    new ByteLengthQueuingStrategy({ highWaterMark: session.limits.stream_buffer_bytes }),
  );
  return { content, headers: EVENT_STREAM_HEADERS };
}

export function addRealtimeRoutes(app: Hono, realtime: Realtime): void {
  const { hub, endpoints } = realtime;
  const { guarded, follow } = endpoints;

  app.get(
    "/api/realtime",
    guarded((context, session) =>
      acceptSocket(
        context,
        session.limits,
        () => hub.requireRoom(session),
        (socket) => new RealtimeSocket(socket, session, follow(context, session), realtime),
      ),
    ),
  );

  app.get(
    "/api/events/:object?",
    guarded(async (context, session) => {
      const object = context.req.param("object");
      const { event, ...watched } = readParameters(
        readUrlQuery(context.req.url, session.limits),
        object === undefined ? ["event"] : WATCH_PARAMETERS,
      );
      const plan: Interest["plan"] = (current) =>
        object === undefined
          ? watchBroadcast(current, event)
          : watchRecords(current, { ...watched, object });
      // Nobody would read the body, and so nobody would end it.
      if (context.req.method === "HEAD") return plan(session) && {};
      return eventStream(
        incomingOf(context)?.socket,
        hub,
        session,
        follow(context, session)({}),
        object === undefined ? "event" : "change",
        plan,
      );
    }),
  );
}
