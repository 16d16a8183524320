import { ConflictError, defineCommand, ForbiddenError } from "plinth-runtime";
import { Account } from "./points.event.js";

export default defineCommand({
  input: {
    type: "object",
    properties: { points: { type: "integer", minimum: 1 } },
    required: ["points"],
  },
  output: { type: "object", properties: { left: { type: "integer" } }, required: ["left"] },
  permissions: ["points:spend"],
  async handler({ input: { points }, user, load }) {
    if (!user) throw new ForbiddenError("Only a customer has points.");
    const account = await load(Account, user.id);
    if (account.state.points < points) throw new ConflictError("You do not have that many points.");
    await account.raise("PointsSpent", { customer: user.id, points });
    return { left: account.state.points };
  },
});
