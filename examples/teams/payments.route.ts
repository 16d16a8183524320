import { createHmac, timingSafeEqual } from "node:crypto";
import { defineRoute, ForbiddenError } from "plinth-runtime";

/** Each provider has its own way to sign. This one sends the body's HMAC, in hex. */
function isSigned(body: string, signature: string): boolean {
  const secret = process.env.PAYMENTS_SECRET;
  if (!secret) throw new Error("Set PAYMENTS_SECRET in .env to receive payments.");
  const expected = createHmac("sha256", secret).update(body).digest();
  const given = Buffer.from(signature, "hex");
  return given.length === expected.length && timingSafeEqual(given, expected);
}

export default defineRoute({
  route: "POST /hooks/payments",
  credentials: false,
  async handler({ request, api, accounts }) {
    const body = await request.text();
    if (!isSigned(body, request.headers.get("x-signature") ?? ""))
      throw new ForbiddenError("The signature is wrong.");

    const event: { type: string; user: string } = JSON.parse(body);
    const user =
      event.type === "payment.succeeded" && (await api.system.findOne("users", event.user));
    // A provider may send an event twice, and the second changes nothing.
    if (user)
      await accounts.update(user.id, { roles: [...new Set([...(user.roles ?? []), "pro"])] });
    return new Response(null, { status: 204 });
  },
});
