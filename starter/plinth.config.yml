# yaml-language-server: $schema=.plinth/schemas/config.schema.json
# Every key is optional. ${NAME} reads the environment and .env.
database: sqlite:.plinth/data.db
# Sorts text as people expect: apple, Brass, item 2, item 10.
collation: natural
# Trims the event log of what is older than this, and that nothing needs.
events: { keep: 90d }
