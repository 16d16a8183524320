import { isIPv6 } from "node:net";
import type { Config } from "@plinth/schema";
import type { Context } from "hono";
import { incomingOf } from "./node.ts";
/* Where a request came from, as far as that can be believed. */

export function peerOf(context: Context): string | undefined {
  return incomingOf(context)?.socket.remoteAddress;
}

/** Each proxy appends the address that it saw. Whatever stands before theirs is the client's own word. */
function forwarded({ req }: Context, header: string, proxies: number): string | undefined {
  const entries = proxies > 0 ? req.header(header)?.split(",") : undefined;
  return entries && (entries.at(-proxies) ?? entries[0])?.trim();
}

/** One customer has a whole /64 of IPv6 addresses, so those count as one. */
function networkOf(address: string): string {
  const bare = address.replace(/^::ffff:(?=\d+\.)|^\[|\](:\d+)?$|(?<=\.\d+):\d+$|%.*/gi, "");
  if (!isIPv6(bare)) return bare.slice(0, 64);
  const [head = [], tail = []] = bare.split("::").map((part) => part.split(":").filter(Boolean));
  const groups = [...head, ...Array(8 - head.length - tail.length).fill("0"), ...tail];
  return `${groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(":")}::/64`;
}

export function addressOf(context: Context, { proxies }: Config): string {
  const address = forwarded(context, "x-forwarded-for", proxies) ?? peerOf(context) ?? "";
  return address.includes(":") ? networkOf(address) : address.slice(0, 64);
}

export function isHttps(context: Context, { proxies, publicUrl }: Config): boolean {
  const scheme = forwarded(context, "x-forwarded-proto", proxies);
  return [publicUrl, context.req.url, `${scheme}:`].some((url) =>
    url?.toLowerCase().startsWith("https:"),
  );
}
