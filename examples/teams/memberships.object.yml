fields:
  team: { type: master_detail, reference_to: teams }
  user: { type: lookup, reference_to: users, required: true, default: $current_user.id, lookup_by: [email] }
  role: { type: select, options: [admin, editor, viewer], required: true, default: viewer }

indexes:
  - { fields: [team, user], unique: true }

permission_set:
  allowRead:
    - role: authenticated
      where: { team.memberships: { $some: { user: $current_user.id } } }
  allowCreate:
    - &admins
      role: authenticated
      where: { team.memberships: { $some: { user: $current_user.id, role: admin } } }
    # The creator makes themselves the first admin.
    - role: authenticated
      where:
        team.created_by: $current_user.id
        team.memberships: { $every: { user: $current_user.id, role: admin } }
  allowEdit: [*admins]
  allowDelete:
    - *admins
    # Anyone may leave.
    - { role: authenticated, where: { user: $current_user.id } }
