import { createHmac, timingSafeEqual } from "node:crypto";

/** What a signature covers. The timestamp is in seconds. */
export interface Signed {
  readonly id: string;
  readonly timestamp: string;
  readonly body: string;
}

/** The value of `webhook-signature`, for a secret that starts with `whsec_`. */
export function sign({ id, timestamp, body }: Signed, secret: string): string {
  const key = Buffer.from(secret.slice("whsec_".length), "base64");
  return `v1,${createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64")}`;
}

/** The header may hold several signatures, while a sender replaces its secret. */
export function isSigned(signed: Signed, header: string, secrets: readonly string[]): boolean {
  const given = header.split(" ").map((each) => Buffer.from(each));
  return secrets.some((secret) => {
    const right = Buffer.from(sign(signed, secret));
    return given.some((each) => each.length === right.length && timingSafeEqual(each, right));
  });
}
