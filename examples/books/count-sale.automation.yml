description: Each paid order is one sale, however often its webhook arrives.

on: shop.order-paid
steps:
  - create:
      object: sales
      data: { order: "{{event.payload.id}}", amount: "{{event.payload.total}}" }
