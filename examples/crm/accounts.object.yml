label: Account
description: A company that we sell to.
icon: building-line
enable_audit: true
enable_trash: true

fields:
  name: { type: text, required: true, unique: true, max_length: 120 }
  industry: { type: select, options: [energy, food, logistics, software], index: true }
  website: { type: url }
  employees: { type: integer, min: 0 }
  headquarters: { type: location }
  tags: { type: multiselect, options: [key_account, partner, reseller] }
  parent: { type: lookup, reference_to: accounts, label: Parent Company }

  # Kept current as opportunities and tickets change, so they can be filtered and sorted on.
  pipeline:
    type: summary
    summary_object: opportunities
    summary_type: sum
    summary_field: expected_revenue
    summary_filters: { stage: { $nin: [won, lost] } }
  revenue_won:
    type: summary
    summary_object: opportunities
    summary_type: sum
    summary_field: amount
    summary_filters: { stage: won }
  open_tickets:
    type: summary
    summary_object: tickets
    summary_type: count
    summary_filters: { closed: false }

permission_set:
  allowRead: true
  allowCreate: [sales]
  allowEdit: [sales]
  allowDelete: [manager]
