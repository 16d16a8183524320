name: system_invitations
label: Invitation
description: A code that lets someone join, with roles.
icon: mail-send-line

fields:
  email: { type: email, label: Email, readonly: true }
  roles: { type: json, label: Roles, readonly: true, default: [] }
  key_prefix: { type: text, label: Code, required: true, readonly: true }
  max_uses: { type: integer, label: Maximum Uses, required: true, readonly: true, default: 1, min: 1, max: 1000 }
  uses: { type: integer, label: Uses, required: true, readonly: true, default: 0 }
  used_by: { type: lookup, label: Used By, reference_to: system_users, multiple: true, readonly: true }
  expires_at: { type: datetime, label: Expires At, required: true, readonly: true }
  project_id: { type: lookup, label: Project, reference_to: system_projects, readonly: true, on_delete: restrict }
  status:
    type: select
    label: Status
    required: true
    readonly: true
    default: active
    options:
      - { value: active, label: Active }
      - { value: used, label: Used }
      - { value: revoked, label: Revoked }
  state:
    type: formula
    label: State
    description: The status, or `expired` once the time has run out.
    expression: 'status == "active" && expires_at <= $now ? "expired" : CONCAT(status)'
  created_by: { index: true }

validation:
  rules:
    - name: invitation_status
      type: state_machine
      field: status
      initial: [active]
      transitions:
        active: [used, revoked]
        used: { is_terminal: true }
        revoked: { is_terminal: true }

permission_set:
  allowRead: [{ role: authenticated, where: { created_by: $current_user.id } }]
