- {
    id: harbour-purchasing,
    account: harbour,
    name: Purchasing,
    email: purchasing@harbour.example.com,
  }
- {
    id: harbour-fleet,
    account: harbour,
    name: Fleet Office,
    email: fleet@harbour.example.com,
    newsletter: true,
  }
- { id: orchard-finance, account: orchard, name: Finance, email: finance@orchard.example.com }
