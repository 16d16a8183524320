import { defineEvent } from "plinth-runtime";

export default defineEvent({
  name: "OrderPlaced",
  payload: {
    type: "object",
    properties: {
      order: { type: "string" },
      total: { type: "number" },
      voucher: { type: "string", sensitive: true },
    },
    required: ["order", "total"],
  },
});
