tenancy: true
auth: { bcrypt_cost: 4 }
