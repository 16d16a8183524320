label: Order

fields:
  product: { type: lookup, reference_to: products, required: true }
  quantity: { type: integer, required: true, min: 1 }
  unit_price: { type: currency, required: true, readonly: true }
  total: { type: formula, expression: unit_price * quantity }
  status: { type: select, required: true, options: [placed, cancelled], default: placed }
  note: { type: text }

actions:
  cancel:
    confirm_text: Cancel this order?
    params:
      reason: { type: text, required: true }
    allow: &own
      - { role: customer, where: { created_by: $current_user.id } }

# Nobody may create or edit: orders come from the command, and change by the action.
permission_set:
  allowRead: *own
