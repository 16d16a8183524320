import type { Socket } from "node:net";
import { type Limits, msg, PlinthError } from "@plinth/types";

function stalled({ body_idle_seconds: limit }: Limits): PlinthError {
  return new PlinthError("INVALID_REQUEST", 408, {
    message: msg`No more of the body came for ${limit} seconds. Send it again, or raise limits.body_idle_seconds in the config.`,
    details: { limit, name: "body_idle_seconds" },
  });
}

/** Waits for a read, for as long as bytes keep arriving. With no socket to watch, that is left to the host. */
export function unlessStalled<T>(
  reading: Promise<T>,
  socket: Socket | undefined,
  limits: Limits,
): Promise<T> {
  if (!socket) return reading;
  return new Promise((resolve, reject) => {
    let seen = socket.bytesRead;
    const timer = setTimeout(() => {
      if (socket.bytesRead === seen) return reject(stalled(limits));
      seen = socket.bytesRead;
      timer.refresh();
    }, limits.body_idle_seconds * 1000);
    reading.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** The chunks, unless they stop coming. The time that their reader takes does not count. */
export async function* whileArriving(
  chunks: AsyncIterator<Uint8Array>,
  socket: Socket | undefined,
  limits: Limits,
): AsyncGenerator<Uint8Array> {
  try {
    for (;;) {
      const { done, value } = await unlessStalled(chunks.next(), socket, limits);
      if (done) return;
      yield value;
    }
  } finally {
    // After a stall this waits behind the read, so it is not awaited.
    chunks.return?.().catch(() => {});
  }
}
