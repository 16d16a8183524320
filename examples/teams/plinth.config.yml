app: { name: Teams }
static: { dir: ./web/dist, fallback: index.html }

auth:
  email_code: true
  redirect_urls: [/]
  # Each is off until its id is set, in .env.
  providers:
    google:
      client_id: "${GOOGLE_ID:-}"
      client_secret: "${GOOGLE_SECRET:-}"
    company:
      issuer: ${SSO_ISSUER:-https://sso.example.com}
      client_id: "${SSO_ID:-}"
      client_secret: "${SSO_SECRET:-}"
