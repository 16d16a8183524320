import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { serveSite } from "../../test/site.ts";

test("no reply waits for a mail server that accepts and does not answer", async () => {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const mail = `smtp://127.0.0.1:${server.address().port}`;
  const site = await serveSite({ config: { mail, public_url: "https://example.test" } });

  const connecting = once(server, "connection");
  expect((await site.register("a@example.test")).status).toBe(201);
  expect(site.logs).toEqual([]);

  const [socket] = await connecting;
  socket.end("554 Not today\r\n");
  await site.app.close();
  expect(site.logs).toMatchObject([
    { message: "a job is now a dead letter", error: { message: expect.stringContaining("554") } },
  ]);
});
