import { lookup } from "node:dns/promises";
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { isLoopback } from "@plinth/schema";
import { pathIn, serverIn } from "./open.ts";

async function addressesOf({ hostname, port, searchParams }: URL): Promise<string[]> {
  const host = searchParams.get("host") ?? decodeURIComponent(hostname).replace(/^\[|\]$/g, "");
  const isSocket = host === "" || host.startsWith("/");
  const found = isSocket
    ? [{ address: "localhost" }]
    : await lookup(host, { all: true }).catch(() => []);
  const onPort = searchParams.get("port") || port || "5432";
  return found.map(({ address }) => `${isLoopback(address) ? "localhost" : address} ${onPort}`);
}

function identityOf(path: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && `${stats.dev} ${stats.ino}`;
}

/** Whether a store's URL leads to the source, by any spelling. A relative path in it may start at any of the `bases`. */
export async function isSameStore(
  source: string,
  store: string,
  bases: readonly string[],
): Promise<boolean> {
  const server = serverIn(source);
  if (!server) {
    const path = pathIn(store).replace(/\?.*/, "");
    const isIt = (base: string): boolean =>
      identityOf(resolve(base, path)) === identityOf(pathIn(source));
    return store.startsWith("sqlite:") && bases.some(isIt);
  }
  if (!store.startsWith("postgres") || !URL.canParse(store)) return false;
  const other = new URL(store);
  const nameOf = ({ pathname, username, searchParams }: URL): string =>
    `${pathname.slice(1) || username} ${searchParams.get("schema") ?? "public"}`;
  if (nameOf(server) !== nameOf(other)) return false;
  const addresses = await addressesOf(server);
  return (await addressesOf(other)).some((each) => addresses.includes(each));
}
