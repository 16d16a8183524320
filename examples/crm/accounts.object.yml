label: Account
description: A company that we sell to.
icon: building-line

fields:
  name: { type: text, required: true, unique: true, max_length: 120 }
  industry: { type: select, options: [energy, food, logistics, software], index: true }
  website: { type: url }
  employees: { type: integer, min: 0 }
  headquarters: { type: location }
  tags: { type: multiselect, options: [key_account, partner, reseller] }
  parent: { type: lookup, reference_to: accounts, label: Parent Company }
