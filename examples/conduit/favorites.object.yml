fields:
  user: { type: master_detail, reference_to: users }
  article: { type: master_detail, reference_to: articles }
indexes:
  once: { fields: [user, article], unique: true }
permission_set:
  allowRead: public
  allowCreate: &own [{ role: authenticated, where: { user: $current_user.id } }]
  allowEdit: *own
  allowDelete: *own
