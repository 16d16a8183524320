label: Reply
description: One message on a ticket.

fields:
  ticket: { type: master_detail, reference_to: tickets }
  body: { type: markdown, required: true }
  is_private: { type: boolean, default: false, editable_by: [agent] }

permission_set:
  allowCreate: true
  allowRead:
    - agent
    - { role: authenticated, where: { ticket.requester: $current_user.id, is_private: false } }
