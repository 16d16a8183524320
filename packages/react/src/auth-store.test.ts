import { createClient } from "@plinth/client";
import { expect, onTestFinished, test, vi } from "vitest";
import { authStore, NOT_KNOWN } from "./auth-store.ts";

const refusal = (reason) =>
  Response.json({ error: { code: "UNAUTHORIZED", details: { reason } } }, { status: 401 });

function follow(options) {
  const client = createClient({ url: "", ...options });
  const store = authStore(client);
  onTestFinished(store.subscribe(() => {}));
  return { client, store };
}

test("a refresh cookie that the server refuses is not sent for ever", async () => {
  const fetch = vi.fn(async (url) => {
    await new Promise((resolve) => setTimeout(resolve));
    return refusal(url.endsWith("/me") ? "NO_AUTH_HEADER" : "INVALID_TOKEN");
  });
  const { store } = follow({ cookies: true, fetch });
  await expect.poll(store.read).toMatchObject({ user: null, isLoading: false });
  expect(fetch).toHaveBeenCalledTimes(4);
});

test("a logout forgets the user at once, also with no connection", async () => {
  const fetch = vi.fn().mockResolvedValueOnce(Response.json({ id: "ada" }));
  fetch.mockRejectedValue(new Error("down"));
  const { client, store } = follow({ token: "a token", fetch });
  await expect.poll(store.read).toMatchObject({ user: { id: "ada" } });
  const leaving = client.auth.logout().catch(() => {});
  expect(store.read()).toBe(NOT_KNOWN);
  await leaving;
  await expect.poll(store.read).toMatchObject({ user: null, error: { status: 0 } });
});

test("a server that was away is asked again who is signed in", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const fetch = vi.fn().mockRejectedValueOnce(new Error("down"));
  fetch.mockResolvedValue(Response.json({ id: "ada" }));
  const { store } = follow({ cookies: true, fetch });
  await vi.advanceTimersByTimeAsync(3_000);
  await vi.waitFor(() => expect(store.read()).toMatchObject({ user: { id: "ada" } }));
});
