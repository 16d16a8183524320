label: Ticket
description: A request for help.
enable_audit: true

fields:
  number: { type: autonumber, format: "T-{0000}" }
  subject: { type: text, required: true }
  requester: { type: lookup, reference_to: users, default: $current_user.id, editable_by: [agent] }
  assignee: { type: lookup, reference_to: users, editable_by: [agent] }
  status: { type: select, required: true, options: [open, solved, closed], default: open }
  internal_note: { type: textarea, visible_to: [agent] }

validation:
  rules:
    - name: status_flow
      type: state_machine
      field: status
      initial: [open]
      transitions:
        open: { allowed_next: [solved], roles: [agent] }
        solved: [open, closed]

permission_set:
  allowCreate: true
  allowRead: &involved
    - agent
    - { role: authenticated, where: { requester: $current_user.id } }
  allowEdit: *involved
