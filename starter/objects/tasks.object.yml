# yaml-language-server: $schema=../.plinth/schemas/object.schema.json
label: Task

fields:
  title: { type: text, required: true, max_length: 200 }
  status: { type: select, required: true, options: [todo, doing, done], default: todo }
  due: { type: date }
  list: { type: lookup, reference_to: lists }
  owner: { type: lookup, reference_to: users, default: $current_user.id }

validation:
  rules:
    - name: status_flow
      type: state_machine
      field: status
      initial: [todo]
      transitions:
        todo: [doing]
        doing: [todo, done]
        done: { is_terminal: true }

    - name: title_is_calm
      type: custom
      field: title
      validator: isCalm

permission_set:
  allowCreate: true
  allowRead: true
  allowEdit: &owner_or_manager
    - manager
    - { role: authenticated, where: { owner: $current_user.id } }
  allowDelete: *owner_or_manager
