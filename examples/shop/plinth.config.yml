# An order flow, with one of each kind of logic file, and automations.
app: { name: Tea shop }

roles:
  customer: [orders:place, points:spend]

collation: natural
