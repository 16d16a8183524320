label: Plan
description: The price list, which all projects share and anyone may read.
scope: global

fields:
  name: { type: text, required: true, unique: true }
  monthly_price: { type: currency, currency_code: EUR, min: 0 }

permission_set:
  allowRead: public
