fields:
  article: { type: master_detail, reference_to: articles }
  name: { type: text, required: true, max_length: 60, index: true }
permission_set:
  allowRead: public
  allowCreate: [{ role: authenticated, where: { article.author: $current_user.id } }]
