import {
  LiveQuery,
  type Notice,
  readParameters,
  WATCH_PARAMETERS,
  watchBroadcast,
  watchRecords,
} from "@plinth/core";
import { invalid } from "@plinth/schema";
import { type ErrorBody, type Json, msg } from "@plinth/types";
import { type ListLine, LiveList } from "./live-list.ts";
import type { Interest } from "./peer.ts";

export type Message = Record<string, unknown>;

type Id = string | number | null;

export function idOf({ id }: Message): Id {
  return typeof id === "string" || typeof id === "number" ? id : null;
}

/** What a client has subscribed to on one connection, by the ids that it has chosen. */
export class Subscriptions {
  readonly #line: Omit<ListLine, "fail">;
  readonly #interests = new Map<Id, Interest>();

  constructor(line: Omit<ListLine, "fail">) {
    this.#line = line;
  }

  add(message: Message): void {
    const id = idOf(message);
    if (id === null || this.#interests.has(id)) {
      // The client cannot tell which of the two an error is about, so it ends both.
      this.remove(id);
      throw invalid("id", msg`A subscription needs an id that no other on this connection has.`);
    }
    const interest = this.#interestIn(message, id);
    this.#line.peer.listen(interest);
    this.#interests.set(id, interest);
    this.#line.send({ type: "subscribed", id });
  }

  remove(id: Id): void {
    const interest = this.#interests.get(id);
    if (interest) this.#line.peer.forget(interest);
    this.#interests.delete(id);
  }

  /** Changes may have been missed. Live lists are read again, and the client is told to do so for the rest. */
  resync(): void {
    for (const interest of this.#interests.values())
      if (interest instanceof LiveList) interest.tell();
    this.#line.send({ type: "resync" });
  }

  #interestIn(message: Message, id: Id): Interest {
    const { send } = this.#line;
    const fail = (error: ErrorBody): void => {
      this.#interests.delete(id);
      send({ type: "error", id, error });
    };
    if ("event" in message) {
      const { event } = readParameters(message, ["id", "event"], "message");
      const tell = (payload: Json): void =>
        send({ type: "event", id, event: String(event), payload });
      return { plan: (session) => watchBroadcast(session, event), tell, fail };
    }
    if ("list" in message) {
      const { object, list } = readParameters(message, ["id", "object", "list"], "message");
      const sendChange = (change: Json): void => send({ type: "list", id, ...(change as object) });
      return new LiveList(new LiveQuery(object, list), { ...this.#line, send: sendChange, fail });
    }
    const { object, ...watched } = readParameters(
      message,
      ["id", "object", ...WATCH_PARAMETERS],
      "message",
    );
    const tell = (news: Json): void =>
      send({ type: "change", id, object: String(object), ...(news as Notice) });
    return { plan: (session) => watchRecords(session, { ...watched, object }), tell, fail };
  }
}
