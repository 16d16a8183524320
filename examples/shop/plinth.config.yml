# An order flow, with one of each kind of logic file.
roles:
  customer: [orders:place, points:spend]

collation: natural
