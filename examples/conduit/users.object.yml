extends: users
fields:
  username: { type: text, unique: true, pattern: "^\\S{1,60}$", editable_by: [self] }
  bio: { type: textarea, editable_by: [self] }
  image: { type: text, editable_by: [self] }
validation_rules:
  has_username: { script: role != "end_user" || username != null, message: Username is required. }
permission_set:
  allowRead: [{ role: public, fields: [username, bio, image] }]
