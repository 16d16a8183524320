import { ConflictError, type Hooks } from "plinth-runtime";

export default {
  /** An order keeps the price of its day. */
  async beforeCreate({ data, api }) {
    const product = data.product ? await api.findOne("products", data.product) : null;
    if (product) data.unit_price = product.price;
  },

  async afterCreate({ result: order, api }) {
    const product = await api.findOne("products", order.product);
    if (!product || product.stock < order.quantity)
      throw new ConflictError("There are not enough in stock.");
    await api.update("products", product.id, { stock: product.stock - order.quantity });
  },
} satisfies Hooks<"orders">;
