label: Product

fields:
  name: { type: text, required: true }
  price: { type: currency, required: true, min: 0 }
  stock: { type: integer, required: true, min: 0 }

permission_set:
  allowRead: public
