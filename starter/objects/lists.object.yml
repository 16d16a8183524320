# yaml-language-server: $schema=../.plinth/schemas/object.schema.json
label: List

fields:
  name: { type: text, required: true, unique: true }
  open_tasks:
    type: summary
    summary_object: tasks
    summary_type: count
    summary_filters: { status: { $ne: done } }

permission_set:
  allowRead: true # anyone who is signed in
  allowCreate: true
  allowEdit: [manager]
  allowDelete: [manager]
