/** Proxies close a stream that stays silent, and our client takes one for dead. */
export const KEEP_ALIVE_MS = 10_000;
export const KEEP_ALIVE = ":\n\n";

export const EVENT_STREAM = "text/event-stream";
/** The second keeps nginx from holding events back. */
export const EVENT_STREAM_HEADERS: Readonly<Record<string, string>> = {
  "content-type": EVENT_STREAM,
  "x-accel-buffering": "no",
};

/** `data` has no line break. */
export function formatEvent(name: string, data: string): string {
  return `event: ${name}\ndata: ${data}\n\n`;
}
