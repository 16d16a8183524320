label: Opportunity
description: A deal, from first talk to signature.
icon: hand-coin-line
enable_audit: true

fields:
  name: { type: text, required: true }
  # Required, so an account with opportunities cannot be deleted.
  account: { type: lookup, reference_to: accounts, required: true }
  contact: { type: lookup, reference_to: contacts }
  stage:
    type: select
    required: true
    default: prospecting
    options:
      - { value: prospecting, label: Prospecting }
      - { value: proposal, label: Proposal }
      - { value: negotiation, label: Negotiation }
      - { value: won, label: Won }
      - { value: lost, label: Lost }
  amount: { type: currency, currency_code: EUR, min: 0 }
  probability: { type: percent, min: 0, max: 100, scale: 0, default: 10 }
  expected_revenue: { type: formula, expression: amount * probability / 100, data_type: currency }
  close_date: { type: date }
  notes: { type: markdown }

indexes:
  pipeline: { fields: [stage, close_date] }

permission_set:
  allowRead: [sales, manager]
  allowCreate: [sales]
  allowEdit: [manager, { role: sales, where: { created_by: $current_user.id } }]
  allowDelete: [manager]
