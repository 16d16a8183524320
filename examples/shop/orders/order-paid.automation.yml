description: A paid order gets a receipt, and is told to the service in ../books.

object: orders
when: { status: paid }
steps:
  - mail: { to: "{{email}}", template: receipt }
    if: email != null
  - webhook:
      url: ${BOOKS_URL:-http://127.0.0.1:3001}/api/v1/events/shop
      # The default is only for trying the example out, since anyone can read it.
      secret: ${BOOKS_SECRET:-whsec_b25seS1mb3ItdHJ5aW5nLXRoZS1leGFtcGxlLW91dA==}
