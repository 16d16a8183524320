import type { Connection } from "../connection.ts";
import type { ApiError } from "../errors.ts";
import { toJson } from "../json.ts";
import { type Incoming, type Receiver, Stream } from "./stream.ts";

/** The options of a realtime subscription. */
export interface ListenOptions {
  /** Changes may have been missed, as after a lost connection or a login. Read again what you show. */
  onResync?(): void;
  /** The subscription has ended for good, since the caller may no longer have it. */
  onError?(error: ApiError): void;
  /** Ends the subscription. */
  signal?: AbortSignal;
}

/** Ends a realtime subscription. */
export type Unsubscribe = () => void;

/** What a server allows on one connection, unless its config says otherwise. */
const MOST_PER_STREAM = 100;

const streamsOf = new WeakMap<Connection, Stream[]>();

/** Adds a subscription to the client's stream. */
export function receive({ root }: Connection, receiver: Receiver): Unsubscribe {
  const streams = streamsOf.get(root) ?? [];
  const stream = streams.find(({ size }) => size < MOST_PER_STREAM) ?? new Stream(root);
  streamsOf.set(root, [...new Set([...streams, stream])]);
  // A copy, made now, so that what cannot be sent fails this subscription alone.
  return stream.add({ ...receiver, request: JSON.parse(toJson(receiver.request)) });
}

/** Resolves once the server is listening. From then on the subscription outlasts lost connections and logins. */
export function listen(
  connection: Connection,
  request: object,
  tell: (message: Incoming) => void,
  { onResync, onError }: ListenOptions = {},
): Promise<Unsubscribe> {
  return new Promise((resolve, reject) => {
    const { signal } = connection;
    signal?.throwIfAborted();
    let state: "starting" | "listening" | "ended" = "starting";
    function end(reason?: unknown): void {
      state = "ended";
      stop();
      signal?.removeEventListener("abort", abort);
      reject(reason);
    }
    const abort = (): void => end(signal?.reason);
    // Apart, so that a listener's own throw is reported as usual and does not pass for a lost connection.
    const call = (listener: () => void): void =>
      queueMicrotask(() => state === "ended" || listener());

    const stop = receive(connection, {
      request,
      hear(message) {
        if (message.type === "change" || message.type === "event") call(() => tell(message));
        else if (state === "listening") call(() => onResync?.());
        else if (message.type === "subscribed") {
          state = "listening";
          resolve(() => end());
        }
      },
      fail(error) {
        if (state === "listening") queueMicrotask(() => onError?.(error));
        end(error);
      },
      lose: (error) => state === "starting" && end(error),
    });
    signal?.addEventListener("abort", abort);
  });
}
