import { defineQuery } from "plinth-runtime";

export default defineQuery({
  description: "How many of a product have been sold",
  route: "GET /products/:product/sold",
  input: { type: "object", properties: { product: { type: "string" } }, required: ["product"] },
  output: { type: "object", properties: { units: { type: "integer" } }, required: ["units"] },
  public: true,
  cache: { ttl: 60, shared: true, invalidateOn: ["orders.created", "orders.updated"] },
  async handler({ input: { product }, api }) {
    const orders = await api.system.find("orders", {
      filters: { product, status: { $ne: "cancelled" } },
      fields: ["quantity"],
    });
    return { units: orders.reduce((sum, { quantity }) => sum + quantity, 0) };
  },
});
