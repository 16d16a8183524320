fields:
  project:
    reference_to: projects
  user:
    reference_to: users

indexes:
  - { fields: [user, project], unique: true }

permission_set:
  allowRead:
    role: authenticated
    where:
      user: $current_user.id
