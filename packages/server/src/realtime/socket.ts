import { randomUUID } from "node:crypto";
import { readParameters, type Session } from "@plinth/core";
import { didYouMean, invalid, wrongParameter } from "@plinth/schema";
import { type ErrorBody, isPlainObject, type Json, msg, quote } from "@plinth/types";
import type { WebSocket } from "ws";
import { headersIn } from "../http/credentials.ts";
import type { Endpoints, Follow, Identify, ServerOptions } from "../http/exchange.ts";
import { parseJson } from "../http/json.ts";
import { sendOn } from "../http/sockets.ts";
import type { Hub } from "./hub.ts";
import type { Peer } from "./peer.ts";
import type { Presence, Visitor } from "./presence.ts";
import { idOf, type Message, Subscriptions } from "./subscriptions.ts";

export interface Realtime {
  readonly hub: Hub;
  readonly presence: Presence;
  readonly endpoints: Endpoints;
  readonly use: ServerOptions["use"];
}

const TYPES = ["auth", "subscribe", "unsubscribe", "join", "leave"];

/** WebSocket close codes. */
const [GOING_AWAY, UNAUTHORIZED, TRY_AGAIN] = [1001, 4401, 1013];
const PASSING = ["UNAVAILABLE", "INTERNAL_ERROR", "RATE_LIMIT_EXCEEDED"];

export function closeFor(socket: WebSocket, error: ErrorBody | undefined): void {
  if (!error) socket.close(GOING_AWAY);
  else socket.close(PASSING.includes(error.code) ? TRY_AGAIN : UNAUTHORIZED, error.code);
}

/** One client of `/api/realtime`. */
export class RealtimeSocket implements Visitor {
  readonly id: string = randomUUID();
  readonly #socket: WebSocket;
  readonly #realtime: Realtime;
  readonly #follow: Follow;
  readonly #peer: Peer;
  readonly #subscriptions: Subscriptions;
  #session: Session;
  #last: Promise<void> = Promise.resolve();
  #unhandled = 0;

  constructor(socket: WebSocket, session: Session, follow: Follow, realtime: Realtime) {
    this.#socket = socket;
    this.#session = session;
    this.#follow = follow;
    this.#realtime = realtime;
    this.#peer = realtime.hub.open(session, follow({}), {
      resync: () => this.#subscriptions.resync(),
      end: (error) => {
        if (error) this.send({ type: "error", id: null, error });
        realtime.presence.leaveAll(this);
        closeFor(socket, error);
      },
    });
    this.#subscriptions = new Subscriptions({
      peer: this.#peer,
      use: realtime.use,
      send: (message) => this.send(message),
      describe: (error) => realtime.endpoints.failure(this.#session, error),
    });
    socket.on("message", (data) => this.#enqueue(String(data)));
    socket.on("close", () => {
      this.#peer.close();
      realtime.presence.leaveAll(this);
    });
  }

  send(message: Json): void {
    this.sendText(JSON.stringify(message));
  }

  sendText(text: string | Buffer): void {
    sendOn(this.#socket, text, this.#session.limits);
  }

  /** Messages are handled in order. Meanwhile no more are read, so they cannot pile up. */
  #enqueue(text: string): void {
    this.#unhandled++;
    this.#socket.pause();
    this.#last = this.#last.then(async () => {
      await this.#realtime.use(() => this.#receive(text));
      if (--this.#unhandled === 0) this.#socket.resume();
    });
  }

  async #receive(text: string): Promise<void> {
    let message: Message = {};
    try {
      const given = parseJson(text, msg`The message`, this.#session.limits);
      if (!isPlainObject(given)) throw wrongParameter("message", msg`an object`, given);
      message = given;
      await this.#realtime.endpoints.spend(this.#session);
      const { type, ...rest } = message;
      if (typeof type !== "string") throw wrongParameter("type", msg`text`, type);
      const session = await this.#peer.refresh(
        type === "auth" ? this.#identifyBy(rest) : undefined,
      );
      if (session && this.#socket.readyState === this.#socket.OPEN)
        this.#handle(session, type, rest);
    } catch (error) {
      this.send({
        type: "error",
        id: idOf(message),
        error: this.#realtime.endpoints.failure(this.#session, error),
      });
    }
  }

  #identifyBy(message: Message): Identify {
    const { token, headers = {} } = readParameters(message, ["id", "token", "headers"], "message");
    if (!isPlainObject(headers)) throw wrongParameter("headers", msg`an object`, headers);
    const credentials = { ...headers, token };
    if (headersIn(credentials).size === 0)
      throw invalid(
        "token",
        msg`The message has no credential. Give a \`token\`, or a key in \`headers\`.`,
      );
    return this.#follow(credentials);
  }

  #handle(session: Session, type: string, message: Message): void {
    const { presence } = this.#realtime;
    const [was, now] = [this.#session.caller, session.caller];
    if (
      was.user?.id !== now.user?.id ||
      was.project !== now.project ||
      was.isOperator !== now.isOperator
    )
      presence.leaveAll(this);
    this.#session = session;

    if (type === "auth") this.send({ type: "authenticated" });
    else if (type === "subscribe") this.#subscriptions.add(message);
    else if (type === "unsubscribe") this.#subscriptions.remove(idOf(message));
    else if (type === "join")
      presence.join(session, this, message.channel, (message.state ?? null) as Json);
    else if (type === "leave") presence.leave(session, this, message.channel);
    else
      throw invalid(
        "type",
        msg`There is no message type ${quote(type)}. ${didYouMean(type, TYPES)}`,
      );
  }
}
