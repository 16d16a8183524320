fields:
  name:
    type: text
    required: true

permission_set:
  allowRead: authenticated
