export default {
  on: ["orders.created"],
  attempts: 1,
  handler({ event, api }) {
    if (!event.payload.is_paid && process.env.MENDED !== "yes") throw new Error("Not yet.");
    return api.create("plans", { id: event.payload.number });
  },
};
