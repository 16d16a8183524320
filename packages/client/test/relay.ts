import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/** A TCP relay in front of servers, which takes them in turn. It can cut its connections, or let them fall silent. */
export async function relayTo(...urls) {
  const pairs = new Set();
  let turn = 0;
  const server = createServer((near) => {
    const far = connect(new URL(urls[turn++ % urls.length]).port, "127.0.0.1");
    const pair = { near, far, isStream: false };
    pairs.add(pair);
    near.on("data", (bytes) => {
      pair.isStream ||= bytes.includes("POST /api/v1/stream ");
    });
    near.pipe(far).pipe(near);
    for (const socket of [near, far]) socket.on("error", () => {}).on("close", () => end(pair));
  });
  function end(pair) {
    pairs.delete(pair);
    pair.near.destroy();
    pair.far.destroy();
  }
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    pairs.forEach(end);
  });
  const streams = () => [...pairs].filter(({ isStream }) => isStream);
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    streamCount: () => streams().length,
    cutStreams: () => streams().forEach(end),
    silenceStreams() {
      for (const { near, far } of streams()) far.unpipe(near);
    },
  };
}
