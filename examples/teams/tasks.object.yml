fields:
  team: { type: master_detail, reference_to: teams }
  title: { type: text, required: true }
  status: { type: select, options: [todo, doing, done], required: true, default: todo }
  due: { type: date }
  assignee: { type: lookup, reference_to: users, on_delete: set_null }
  picture:
    type: image
    max_size: 10000000
    # The role that a payment grants.
    editable_by: [pro]
    thumbnails:
      card: { width: 480, height: 240, fit: cover }

# A column of the board is read again after each change, so that read has to be quick.
indexes:
  - { fields: [team, status, updated_at] }

permission_set:
  allowRead:
    - role: authenticated
      where: { team.memberships: { $some: { user: $current_user.id } } }
  allowCreate: &editors
    - role: authenticated
      where: { team.memberships: { $some: { user: $current_user.id, role: { $in: [admin, editor] } } } }
  allowEdit: *editors
  allowDelete: *editors
