name: system_developer_keys
label: Developer Key
description: Lets a program act as the developer who made it.
icon: key-line

fields:
  name: { type: text, label: Name, max_length: 255 }
  owner: { type: lookup, label: Owner, reference_to: system_users, required: true, readonly: true }
  key_prefix: { type: text, label: Key, required: true, readonly: true }
  scopes: { type: json, label: Scopes, readonly: true }
  status:
    type: select
    label: Status
    required: true
    readonly: true
    default: active
    options:
      - { value: active, label: Active }
      - { value: revoked, label: Revoked }
  is_active:
    type: formula
    label: Is Active
    expression: status == "active" && (expires_at == null || expires_at > $now)
  expires_at: { type: datetime, label: Expires At, readonly: true }
  last_used_at: { type: datetime, label: Last Used, readonly: true }

validation:
  rules:
    - name: key_status
      type: state_machine
      field: status
      initial: [active]
      transitions:
        active: [revoked]
        revoked: { is_terminal: true }

permission_set:
  allowRead: [{ role: authenticated, where: { owner: $current_user.id } }]
  allowEdit: [{ role: authenticated, where: { owner: $current_user.id } }]
