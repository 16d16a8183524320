name: system_users
label: User
description: Someone who signs in.
icon: user-line

fields:
  email: { type: email, label: Email, required: true, readonly: true }
  full_name: { type: text, label: Full Name, max_length: 255, editable_by: [self] }
  phone: { type: phone, label: Phone, editable_by: [self] }
  password_hash: { type: password, label: Password, readonly: true }
  role:
    type: select
    label: Account Type
    required: true
    readonly: true
    default: end_user
    options:
      - { value: platform_operator, label: Operator }
      - { value: developer, label: Developer }
      - { value: end_user, label: End User }
  roles: { type: json, label: Roles, readonly: true, default: [] }
  status:
    type: select
    label: Status
    required: true
    readonly: true
    default: pending
    options:
      - { value: pending, label: Pending }
      - { value: active, label: Active }
      - { value: deactivated, label: Deactivated }
  is_active: { type: formula, label: Is Active, expression: status == "active" }
  project_id: { type: lookup, label: Project, reference_to: system_projects, readonly: true, on_delete: restrict }
  last_login_at: { type: datetime, label: Last Login, readonly: true }

indexes:
  email_in_project: { fields: [email, project_id], unique: true }

validation:
  rules:
    - name: account_status
      type: state_machine
      field: status
      initial: [pending, active]
      transitions:
        pending: [active, deactivated]
        active: [deactivated]
        deactivated: [active]

    # The index above passes over users who have no project.
    - name: email_is_free
      type: uniqueness
      fields: [email]
      apply_when: { field: project_id, operator: empty }

permission_set:
  allowRead:
    - self
    # Enough to assign a record to a colleague.
    - { role: "*", fields: [full_name] }
  allowEdit: [self]
