label: Sale

fields:
  order: { type: text, required: true }
  amount: { type: currency, required: true }
