import type { Socket } from "node:net";
import type { Json, Limits } from "@plinth/types";
import {
  EVENT_STREAM_HEADERS,
  formatEvent,
  KEEP_ALIVE,
  KEEP_ALIVE_MS,
} from "../http/event-stream.ts";
import type { Reply } from "../http/reply.ts";

/** One open reply of server-sent events. A client that leaves too much unread is dropped. */
export class EventWriter {
  readonly reply: Reply;
  readonly #socket: Socket | undefined;
  readonly #onEnd: () => void;
  readonly #keepAlive: NodeJS.Timeout;
  #controller: ReadableStreamDefaultController<Uint8Array> | undefined;

  constructor(socket: Socket | undefined, limits: Limits, onEnd: () => void) {
    this.#socket = socket;
    this.#onEnd = onEnd;
    this.#keepAlive = setInterval(() => this.#write(KEEP_ALIVE), KEEP_ALIVE_MS).unref();
    const content = new ReadableStream<Uint8Array>(
      {
        start: (controller) => {
          this.#controller = controller;
        },
        cancel: () => void this.#stop(),
      },
      new ByteLengthQueuingStrategy({ highWaterMark: limits.stream_buffer_bytes }),
    );
    this.reply = { content, headers: EVENT_STREAM_HEADERS };
  }

  send(event: string, data: Json): void {
    this.#write(formatEvent(event, JSON.stringify(data)));
  }

  end(): void {
    this.#stop()?.close();
  }

  #write(text: string): void {
    if ((this.#controller?.desiredSize ?? 0) >= 0) this.#controller?.enqueue(Buffer.from(text));
    else {
      this.end();
      this.#socket?.destroy();
    }
  }

  #stop(): ReadableStreamDefaultController<Uint8Array> | undefined {
    const last = this.#controller;
    this.#controller = undefined;
    clearInterval(this.#keepAlive);
    this.#onEnd();
    return last;
  }
}
