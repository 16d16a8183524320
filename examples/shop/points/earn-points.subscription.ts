import { defineSubscription } from "plinth-runtime";
import { Account } from "./points.event.js";

export default defineSubscription({
  on: ["OrderPlaced"],
  async handler({ event: { user, payload }, load }) {
    if (!user) return;
    const account = await load(Account, user.id);
    await account.raise("PointsEarned", { customer: user.id, points: Math.floor(payload.total) });
  },
});
