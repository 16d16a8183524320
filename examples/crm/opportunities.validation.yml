rules:
  - name: pipeline
    type: state_machine
    field: stage
    initial: [prospecting, proposal]
    transitions:
      prospecting: [proposal, lost]
      proposal: [negotiation, lost]
      negotiation:
        allowed_next:
          - { to: won, conditions: [{ field: amount, operator: ">", value: 0 }] }
          - proposal
          - lost
      won: { is_terminal: true }
      lost: [prospecting]

  - name: contact_at_account
    type: cross_field
    rule: { field: contact.account, operator: "=", compare_to: account }
    message: The contact belongs to another account.

  - name: large_deal_has_date
    type: conditional
    severity: warning
    condition: { field: amount, operator: ">=", value: 100000 }
    rule: { field: close_date, operator: not_empty }
    message: A deal of {{amount}} should have a close date.
