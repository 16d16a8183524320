label: Balance
description: A read model. Its subscription fills it, and a replay rebuilds it.

fields:
  customer: { type: text, required: true, unique: true }
  points: { type: integer, required: true }

permission_set:
  allowRead:
    - { role: customer, where: { customer: $current_user.id } }
