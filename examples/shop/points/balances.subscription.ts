import { defineSubscription } from "plinth-runtime";

export default defineSubscription({
  on: ["PointsEarned", "PointsSpent"],
  async handler({ event: { name, payload }, api }) {
    const { customer } = payload;
    const change = name === "PointsEarned" ? payload.points : -payload.points;
    const balance = await api.findOne("balances", { filters: { customer } });
    await api.upsert("balances", {
      on: "customer",
      data: { customer, points: (balance?.points ?? 0) + change },
    });
  },
});
