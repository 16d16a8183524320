const MOST_ATTEMPTS = 4;
const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 60_000;

/** `Retry-After` is a number of seconds, or a date. */
export function askedPause(response: Response | undefined): number | undefined {
  const header = response?.headers.get("retry-after");
  const ms = header
    ? /^[\d.]+$/.test(header)
      ? Number(header) * 1000
      : Date.parse(header) - Date.now()
    : Number.NaN;
  return Number.isNaN(ms) ? undefined : ms;
}

function pause(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, ms);
    signal?.addEventListener("abort", end);
  });
}

/** Sends a request to another service, and again with growing pauses while that is away, busy or failing. */
export async function fetchWithRetry(
  send: () => Promise<Response>,
  signal?: AbortSignal,
): Promise<Response> {
  for (let attempt = 1; ; attempt++) {
    signal?.throwIfAborted();
    const isLast = attempt === MOST_ATTEMPTS;
    const response = await send().catch((error) =>
      isLast || signal?.aborted ? Promise.reject(error) : undefined,
    );
    if (
      response &&
      (isLast || (response.status < 500 && response.status !== 408 && response.status !== 429))
    )
      return response;
    await response?.body?.cancel();
    const ms = askedPause(response) ?? FIRST_PAUSE_MS * 2 ** (attempt - 1) * (0.5 + Math.random());
    await pause(Math.min(ms, LONGEST_PAUSE_MS), signal);
  }
}
