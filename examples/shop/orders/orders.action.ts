import { type ActionDefinition, ConflictError } from "plinth-runtime";

export const cancel: ActionDefinition<"orders", "cancel"> = {
  async handler({ id, record: order, input, api }) {
    if (order.status === "cancelled") throw new ConflictError("The order is cancelled already.");
    await api.system.update("orders", id, { status: "cancelled", note: input.reason });
    const product = await api.findOne("products", order.product);
    if (product)
      await api.system.update("products", product.id, { stock: product.stock + order.quantity });
    return { refund: order.total };
  },
};
