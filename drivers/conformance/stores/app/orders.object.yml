enable_audit: true
enable_trash: true
fields:
  number: { type: autonumber, format: "O-{000}" }
  title: { type: text, searchable: true, unique: true }
  tags: { type: multiselect, options: [red, green] }
  placed: { type: datetime }
  due: { type: date }
  at: { type: time }
  is_paid: { type: boolean }
  weight: { type: number }
  extra: { type: json }
  scan: { type: file }
  buyers: { type: lookup, reference_to: users, multiple: true }
  total: { type: summary, summary_object: lines, summary_type: sum, summary_field: amount }
