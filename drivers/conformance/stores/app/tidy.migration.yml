steps:
  - instruction: { type: field_delete, object_name: plans, field_name: old, deletion_strategy: archive }
