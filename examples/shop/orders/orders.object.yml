label: Order

fields:
  product: { type: lookup, reference_to: products, required: true }
  quantity: { type: integer, required: true, min: 1 }
  unit_price: { type: currency, required: true, readonly: true }
  total: { type: formula, expression: unit_price * quantity }
  status: { type: select, required: true, options: [placed, paid, cancelled], default: placed }
  note: { type: text }
  email: { type: email, description: Where the receipt goes. }

validation:
  - name: order_flow
    type: state_machine
    field: status
    transitions:
      placed: [paid, cancelled]
      paid: [cancelled]

actions:
  cancel:
    confirm_text: Cancel this order?
    params:
      reason: { type: text, required: true }
    allow: &own
      - { role: customer, where: { created_by: $current_user.id } }

# Nobody may create or edit: orders come from the command, and change by the action. The operator marks them as paid.
permission_set:
  allowRead: *own
