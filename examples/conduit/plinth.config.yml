auth:
  schemes: [Token]
  password: { min_length: 8, require: [] }
  # The API has no way to refresh a token.
  access_token_minutes: 1440
