export const SOON = { timeout: 30_000, interval: 20 };

/** The subscription writes, and then obeys files that the test puts beside it. */
export const APP = {
  "seen.object.yml": "fields: { n: { type: integer } }",
  "send.command.ts": `export default { handler: ({ input, emit }) => emit("Sent", { n: input.n }, { stream: input.stream }) };`,
  "record.subscription.ts": `
    import { existsSync } from "node:fs";
    const has = (name) => existsSync(new URL(name, import.meta.url));
    export default { on: ["Sent"], attempts: 2, backoffMs: 1, async handler({ event: { payload }, api }) {
      if (has("hold")) await new Promise(() => {});
      await api.create("seen", payload);
      if (has("die-at-" + payload.n)) process.kill(process.pid, "SIGKILL");
      if (has("fail-at-" + payload.n)) throw new Error("the printer is off");
    } };`,
};

export const seenBy = async ({ call }) =>
  (await call("GET", "/api/data/seen?sort=id")).body.items.map(({ n }) => n);
