label: Ticket
description: A request for support.
icon: customer-service-line

fields:
  number: { type: autonumber, format: "TKT-{0000}" }
  subject: { type: text, required: true }
  account: { type: master_detail, reference_to: accounts }
  closed: { type: boolean, default: false }

permission_set:
  allowCreate: true
  allowRead: [support, { role: authenticated, where: { created_by: $current_user.id } }]
  allowEdit: [support]
