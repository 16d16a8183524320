fields:
  user: { type: master_detail, reference_to: users }
  author: { type: master_detail, reference_to: users }
indexes:
  once: { fields: [user, author], unique: true }
permission_set:
  allowRead: public
  allowCreate: &own [{ role: authenticated, where: { user: $current_user.id } }]
  allowEdit: *own
  allowDelete: *own
