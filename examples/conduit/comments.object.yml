fields:
  number: { type: autonumber, format: "{0}" }
  article: { type: master_detail, reference_to: articles }
  author: { type: master_detail, reference_to: users, default: $current_user.id }
  body: { type: textarea, required: true }
permission_set:
  allowRead: public
  allowCreate: &own [{ role: authenticated, where: { author: $current_user.id } }]
  allowDelete: *own
