import type { Connection } from "./connection.ts";
import { ApiError } from "./errors.ts";

/** The options of a realtime subscription. */
export interface ListenOptions {
  /** Changes may have been missed, as after a lost connection. Read again what you show. */
  onResync?(): void;
  /** The subscription has ended for good, since the caller may no longer have it. */
  onError?(error: ApiError): void;
}

/** Ends a realtime subscription. */
export type Unsubscribe = () => void;

const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [250, 15_000];

async function* eventsIn({ body }: Response): AsyncGenerator<[name: string, data: unknown]> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const blocks = (rest + chunk.value).split("\n\n");
    rest = blocks.pop() ?? "";
    for (const block of blocks) {
      const [, name, data] = /^event: (\w+)\ndata: ([^\n]*)$/.exec(block) ?? [];
      if (name && data) yield [name, JSON.parse(data)];
    }
  }
}

/** Resolves once the server is listening. A stream that ends is opened again, which also refreshes an expired token. */
export async function listen<News>(
  connection: Connection,
  path: string,
  query: object,
  tell: (news: News) => void,
  { onResync, onError }: ListenOptions = {},
): Promise<Unsubscribe> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const open = (): Promise<Response> => connection.send("GET", path, { query, stream: signal });

  async function read(response: Response): Promise<void> {
    for await (const [name, data] of eventsIn(response)) {
      // Apart, so that a listener's own throw is reported as usual and does not pass for a lost connection.
      if (name === "change" || name === "event")
        queueMicrotask(() => signal.aborted || tell(data as News));
      else if (name === "resync") queueMicrotask(() => onResync?.());
    }
  }

  async function reopen(): Promise<Response | undefined> {
    for (
      let pause = FIRST_PAUSE_MS;
      !signal.aborted;
      pause = Math.min(pause * 2, LONGEST_PAUSE_MS)
    ) {
      await new Promise((resolve) => setTimeout(resolve, pause * (0.5 + Math.random())));
      try {
        const response = await open();
        queueMicrotask(() => onResync?.());
        return response;
      } catch (error) {
        const isFinal =
          error instanceof ApiError &&
          error.status >= 400 &&
          error.status < 500 &&
          error.status !== 429;
        if (isFinal) return void onError?.(error);
      }
    }
    return undefined;
  }

  async function follow(first: Response): Promise<void> {
    for (let response: Response | undefined = first; response; response = await reopen())
      await read(response).catch(() => {});
  }

  void follow(await open());
  return () => stopping.abort();
}
