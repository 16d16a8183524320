description: An order that is not paid in time gives its stock back.

object: orders
when: { status: placed }
after: ${TIME_TO_PAY:-2d}
steps:
  - call:
      name: orders.cancel
      input: { id: "{{id}}", input: { reason: Not paid in time } }
