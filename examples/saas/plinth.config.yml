# A help desk for many customers. Each developer who signs up gets a project of their own.
tenancy: true

roles:
  manager: [invitations:create, tickets:delete]

auth:
  # With no `mail`, messages are written to .plinth/mail, and `plinth dev` prints their links.
  verify_email: true

collation: natural
