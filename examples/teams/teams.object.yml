fields:
  name: { type: text, required: true }

permission_set:
  allowCreate: true
  allowRead:
    - role: authenticated
      where: { memberships: { $some: { user: $current_user.id } } }
    # A team that has nothing in it yet, so that its creator can add the first membership.
    - role: authenticated
      where:
        created_by: $current_user.id
        memberships: { $none: { id: { $null: false } } }
        tasks: { $none: { id: { $null: false } } }
  allowEdit: &admins
    - role: authenticated
      where: { memberships: { $some: { user: $current_user.id, role: admin } } }
  allowDelete: *admins
