extends: users
permission_set:
  allowRead:
    - role: authenticated
      where: { memberships.team.memberships.user: $current_user.id }
      fields: [full_name]
