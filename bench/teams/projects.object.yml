fields:
  name:
    type: text
    required: true
    unique: true

permission_set:
  allowRead: authenticated
