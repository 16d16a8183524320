- id: harbour
  name: Example Harbour Freight
  industry: logistics
  website: https://harbour.example.com
  employees: 420
  headquarters: { lat: 51.92, lng: 4.48 }
  tags: [key_account]

- id: harbour-cold
  name: Example Cold Chain
  industry: logistics
  employees: 35
  parent: harbour

- id: orchard
  name: Example Orchard Foods
  industry: food
  website: https://orchard.example.com
  employees: 85
  tags: [partner, reseller]
