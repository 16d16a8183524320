extends: users

fields:
  signature: { type: textarea, editable_by: [self] }

permission_set:
  allowRead:
    - { role: agent, fields: [full_name, email] }
