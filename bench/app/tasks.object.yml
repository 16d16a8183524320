fields:
  title:
    type: text
    required: true
  status:
    options: [todo, doing, done]
  priority:
    type: integer
  due:
    type: date
  notes:
    type: textarea
  owner:
    reference_to: users
    default: $current_user.id
  project:
    reference_to: projects

indexes:
  by_owner_and_status:
    fields: [owner, status, priority]

permission_set:
  allowRead: &own
    role: authenticated
    where:
      owner: $current_user.id
  allowCreate: *own
  allowEdit: *own
