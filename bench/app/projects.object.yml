fields:
  name:
    type: text
    required: true
