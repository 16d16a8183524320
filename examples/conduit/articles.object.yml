fields:
  slug: { type: text, unique: true, readonly: true }
  title: { type: text, required: true, max_length: 200 }
  description: { type: text, required: true }
  body: { type: markdown, required: true }
  author: { type: master_detail, reference_to: users, default: $current_user.id }
  favorites_count: { type: summary, summary_object: favorites, summary_type: count }
permission_set:
  allowRead: public
  allowCreate: &own [{ role: authenticated, where: { author: $current_user.id } }]
  allowEdit: *own
  allowDelete: *own
