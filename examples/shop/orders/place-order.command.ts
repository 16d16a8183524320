import { defineCommand } from "plinth-runtime";

export default defineCommand({
  description: "Place an order",
  input: {
    type: "object",
    properties: {
      product: { type: "string" },
      quantity: { type: "integer", minimum: 1, default: 1 },
      email: { type: "string", format: "email" },
      voucher: { type: "string", sensitive: true },
    },
    required: ["product"],
  },
  output: {
    type: "object",
    properties: { id: { type: "string" }, total: { type: "number" } },
    required: ["id", "total"],
  },
  permissions: ["orders:place"],
  policy: ({ input }) => input.quantity <= 100,
  async handler({ input: { product, quantity, email, voucher }, api, emit }) {
    const order = await api.system.create("orders", { product, quantity, email, unit_price: 0 });
    const total = order.total ?? 0;
    await emit("OrderPlaced", { order: order.id, total, voucher });
    return { id: order.id, total };
  },
});
