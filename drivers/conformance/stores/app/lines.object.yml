fields:
  order: { type: master_detail, reference_to: orders }
  count: { type: integer, renamed_from: quantity }
  price: { type: currency }
  amount: { type: formula, expression: count * price, data_type: currency }
