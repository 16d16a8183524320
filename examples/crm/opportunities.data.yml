- id: fleet-tracking
  name: Fleet tracking
  account: harbour
  contact: harbour-fleet
  stage: negotiation
  amount: 48000
  probability: 70
  close_date: 2027-02-15

- id: warehouse-sensors
  name: Warehouse sensors
  account: harbour
  contact: harbour-purchasing
  stage: won
  amount: 12500.50
  probability: 100
  close_date: 2026-11-30

- id: harvest-planning
  name: Harvest planning
  account: orchard
  contact: orchard-finance
  stage: proposal
  amount: 9900
  probability: 40
  close_date: 2027-04-01

- { id: cold-store-audit, name: Cold store audit, account: harbour-cold }
