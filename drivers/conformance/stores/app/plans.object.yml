scope: global
fields:
  name: { type: text }
