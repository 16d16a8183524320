label: Contact
description: A desk or a person to write to at an account.
icon: contacts-line

fields:
  name: { type: text, required: true }
  email: { type: email, unique: true }
  phone: { type: phone }
  newsletter: { type: boolean, default: false }
  # A contact belongs to its account, and is deleted with it.
  account: { type: master_detail, reference_to: accounts }

permission_set:
  allowRead: true
  allowCreate: [sales]
  allowEdit: [sales]
  allowDelete: [sales]
