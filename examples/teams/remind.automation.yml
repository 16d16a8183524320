object: tasks
at: due-1d
when: { status: { $ne: done }, assignee: { $null: false } }
steps:
  - mail: { to: "{{assignee.email}}", template: reminder }
