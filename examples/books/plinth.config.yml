# A second service, which hears from ../shop. Start it with --port 3001.
event_sources:
  shop:
    # The default is only for trying the example out, since anyone can read it.
    secret: ${BOOKS_SECRET:-whsec_b25seS1mb3ItdHJ5aW5nLXRoZS1leGFtcGxlLW91dA==}
