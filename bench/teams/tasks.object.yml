fields:
  title:
    type: text
    required: true
    searchable: true
  status:
    options: [todo, doing, done]
  priority:
    type: integer
  notes:
    type: textarea
    searchable: true
  project:
    reference_to: projects

indexes:
  by_project_and_status:
    fields: [project, status, priority]

permission_set:
  allowRead: &members
    role: authenticated
    where:
      project.members: { $some: { user: $current_user.id } }
  allowCreate: *members
  allowEdit: *members
