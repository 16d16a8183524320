# yaml-language-server: $schema=.plinth/schemas/config.schema.json
# Every key is optional. ${NAME} reads the environment and .env.
database: sqlite:.plinth/data.db
