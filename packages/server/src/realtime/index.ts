import type { Socket } from "node:net";
import {
  readParameters,
  type Session,
  WATCH_PARAMETERS,
  watchBroadcast,
  watchRecords,
} from "@plinth/core";
import type { ErrorBody } from "@plinth/types";
import type { Hono } from "hono";
import type { Identify } from "../http/exchange.ts";
import { incomingOf } from "../http/node.ts";
import type { Reply } from "../http/reply.ts";
import { acceptSocket } from "../http/sockets.ts";
import { readUrlQuery } from "../rest/url-query.ts";
import { EventWriter } from "./event-writer.ts";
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
  function end(error?: ErrorBody): void {
    if (error) writer.send("error", { error });
    writer.end();
  }
  const peer = hub.open(session, identify, { end, resync: () => writer.send("resync", {}) });
  const writer = new EventWriter(socket, session.limits, () => peer.close());
  try {
    peer.listen({ plan, tell: (news) => writer.send(name, news), fail: end });
  } catch (error) {
    writer.end();
    throw error;
  }
  writer.send("subscribed", {});
  return writer.reply;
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
