import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:net";
import { json, text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { folder, OPERATOR_KEY, serveCli } from "@plinth/test-support";
import { DEFAULT_LIMITS } from "@plinth/types";
import { expect, test } from "vitest";
import { createHttpServer } from "./http-server.ts";

const OPERATOR = { "x-operator-key": OPERATOR_KEY };
const FORM = { "content-type": "multipart/form-data; boundary=b" };
const part = (name, rest) => `--b\r\nContent-Disposition: form-data; name="${name}"${rest}`;
const FORM_START = [
  part("object", "\r\n\r\nnotes\r\n"),
  part("field", "\r\n\r\nscan\r\n"),
  part("file", '; filename="a.txt"\r\n\r\n'),
].join("");

/** For each kind of body: its path, its headers, and the text before and after a run of letters. */
const BODIES = [
  ["/api/data/notes", {}, '{"title": "', '"}'],
  ["/api/data/notes/import", {}, "title\n", "\n"],
  ["/api/files/upload", FORM, FORM_START, "\r\n--b--\r\n"],
];

function start(limits = {}) {
  const dir = folder({
    "notes.object.yml": "fields: { title: { type: text }, scan: { type: file } }",
    "plinth.config.yml": JSON.stringify({ limits }),
  });
  return serveCli(["start", dir, "--db", "memory:"]);
}

test("an idle connection is kept for 75 seconds, or for as long as the config says", async () => {
  for (const [limits, header] of [
    [{}, "timeout=75"],
    [{ keep_alive_seconds: 620 }, "timeout=620"],
  ]) {
    const { call } = await start(limits);
    expect((await call("GET", "/healthz")).headers.get("keep-alive")).toBe(header);
  }
});

test("a whole request has no deadline, and its headers have one", () => {
  const { requestTimeout, headersTimeout } = createHttpServer(DEFAULT_LIMITS, () => {});
  expect([requestTimeout, headersTimeout]).toEqual([0, 75_000]);
});

test("a body goes on while its bytes arrive, and gets a 408 once they stop", async () => {
  const { url } = await start({ body_idle_seconds: 2 });
  async function send([path, headers, before, after], { isSized, stalls }) {
    const length = isSized && { "content-length": before.length + 25 + after.length };
    const sending = request(url + path, {
      method: "POST",
      headers: { ...OPERATOR, ...headers, ...length },
    });
    const replying = once(sending, "response");
    sending.write(before);
    for (let count = 0; count < 25 && !stalls; count++) sending.write(await sleep(100, "a"));
    if (!stalls) sending.end(after);
    const [reply] = await replying;
    const { error } = await json(reply);
    return error ? `${reply.statusCode} ${error.details.name}` : "stored";
  }
  const sendAll = (stalls) =>
    Promise.all(
      BODIES.flatMap((body) => [true, false].map((isSized) => send(body, { isSized, stalls }))),
    );
  expect(await Promise.all([sendAll(false), sendAll(true)])).toEqual([
    Array(6).fill("stored"),
    Array(6).fill("408 body_idle_seconds"),
  ]);
});

test("a client that sends all of a body that is too large, and only then reads, gets its 413", async () => {
  const { url } = await start({ body_bytes: 1_000, import_bytes: 1_000, upload_bytes: 1_000 });
  const letters = Buffer.alloc(80_000_000, "a");
  for (const [path, more, before, after] of BODIES) {
    const length = before.length + letters.length + after.length;
    for (const [framing, opening, closing] of [
      [{ "content-length": length }, "", ""],
      [{ "transfer-encoding": "chunked" }, `${length.toString(16)}\r\n`, "\r\n0\r\n\r\n"],
    ]) {
      const headers = Object.entries({
        host: "a",
        connection: "close",
        ...OPERATOR,
        ...more,
        ...framing,
      });
      const head = headers.map(([name, value]) => `${name}: ${value}\r\n`).join("");
      const socket = connect(Number(new URL(url).port), "127.0.0.1");
      socket.write(`POST ${path} HTTP/1.1\r\n${head}\r\n${opening}${before}`);
      socket.write(letters);
      await new Promise((resolve, reject) =>
        socket.on("error", reject).write(after + closing, resolve),
      );
      expect(await text(socket)).toMatch(/^HTTP\/1.1 413 .*raise limits\./s);
    }
  }
});

test("an upload over the limit gets its 413 through fetch", async () => {
  const { url } = await start({ upload_bytes: 1_000 });
  const body = new FormData();
  body.set("file", new Blob([Buffer.alloc(300_000_000)]));
  for (let count = 0; count < 3; count++) {
    const reply = await fetch(`${url}/api/files/upload`, {
      method: "POST",
      body,
      headers: OPERATOR,
    });
    expect([reply.status, (await reply.json()).error.details.name]).toEqual([413, "upload_bytes"]);
  }
});
