import { randomUUID } from "node:crypto";
import { type Follower, readParameters, type Session } from "@plinth/core";
import { invalid } from "@plinth/schema";
import { isPlainObject, type Json, LimitError, msg } from "@plinth/types";
import type { Context, Hono } from "hono";
import { readOptionalBody } from "../http/body.ts";
import { KEEP_ALIVE_MS } from "../http/event-stream.ts";
import type { ServerOptions } from "../http/exchange.ts";
import { incomingOf } from "../http/node.ts";
import type { Reply } from "../http/reply.ts";
import { givingWay } from "../routes/index.ts";
import { EventWriter } from "./event-writer.ts";
import type { Realtime } from "./socket.ts";
import { idOf, type Message, Subscriptions } from "./subscriptions.ts";

/*
 * Many subscriptions on one stream of server-sent events, for a client that has only `fetch`. It speaks the messages
 * of the WebSocket. What the client has to say later comes in requests of its own, which name the stream.
 */

type Receive = (messages: readonly Message[]) => void;

/** The open streams of this process. A request for another process's is passed on to all. */
class Streams implements Follower {
  readonly topic = "stream";
  readonly byId = new Map<string, Receive>();

  hear(data: Json): void {
    const { id, messages } = data as { id: string; messages: Message[] };
    this.byId.get(id)?.(messages);
  }

  /** The client gets no answer to a message that is lost, and opens a new stream. */
  missed(): void {}
}

async function readMessages(context: Context, { limits }: Session): Promise<Message[]> {
  const body = await readOptionalBody(context, {
    ...limits,
    body_bytes: Math.min(limits.body_bytes, limits.message_bytes),
  });
  const { messages = [] } = readParameters(body, ["messages"], "body");
  if (
    !Array.isArray(messages) ||
    !messages.every((each) => isPlainObject(each) && idOf(each) !== null)
  )
    throw invalid(
      "messages",
      msg`\`messages\` must be a list of objects, each with a \`type\` and an \`id\`.`,
    );
  if (messages.length > 2 * limits.subscriptions)
    throw new LimitError(msg`The connection has too many subscriptions.`, "subscriptions", limits);
  return messages;
}

function handle(subscriptions: Subscriptions, { type, ...rest }: Message): void {
  if (type === "subscribe") subscriptions.add(rest);
  else if (type === "unsubscribe") subscriptions.remove(idOf(rest));
  else throw invalid("type", msg`A stream takes only \`subscribe\` and \`unsubscribe\`.`);
}

function openStream(
  context: Context,
  session: Session,
  { hub, endpoints, use }: Realtime,
  streams: Streams,
  first: Message[],
): Reply {
  const [id, { cluster }] = [randomUUID(), session.engine.host];
  const send = (message: Json): void => writer.send("message", message);
  const describe = (error: unknown): ReturnType<typeof endpoints.failure> =>
    endpoints.failure(session, error);
  const peer = hub.open(session, endpoints.follow(context, session)({}), {
    resync: () => subscriptions.resync(),
    end(error) {
      if (error) send({ type: "error", id: null, error });
      writer.end();
    },
  });
  const subscriptions = new Subscriptions({ peer, use, send, describe });
  const writer = new EventWriter(incomingOf(context)?.socket, session.limits, () => {
    peer.close();
    streams.byId.delete(id);
    if (streams.byId.size === 0) cluster.unfollow(streams);
  });

  const receive: Receive = (messages) => {
    for (const message of messages) {
      try {
        handle(subscriptions, message);
      } catch (error) {
        send({ type: "error", id: idOf(message), error: describe(error) });
      }
    }
  };
  streams.byId.set(id, receive);
  cluster.follow(streams);
  send({
    type: "opened",
    stream: id,
    heartbeat_ms: KEEP_ALIVE_MS,
    user: session.caller.user?.id ?? null,
  });
  receive(first);
  return writer.reply;
}

export function addStreamRoutes(app: Hono, realtime: Realtime, options: ServerOptions): void {
  const { guarded, visited } = realtime.endpoints;
  const streams = new Streams();
  const open = guarded(async (context, session) =>
    openStream(context, session, realtime, streams, await readMessages(context, session)),
  );
  // Only the stream's own client knows its id, and all that it asks for has the rights of the stream.
  const pass = visited(async (context, session) => {
    const [id = "", messages] = [context.req.param("id"), await readMessages(context, session)];
    context.set("loggedPath", "/api/v1/stream/:id");
    const receive = streams.byId.get(id);
    if (receive) receive(messages);
    else session.engine.host.cluster.tell(streams.topic, { id, messages } as Json);
    return { status: 202, body: {} };
  });
  app.post("/api/v1/stream", givingWay(open, options));
  app.post("/api/v1/stream/:id", givingWay(pass, options));
}
