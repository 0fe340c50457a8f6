# An exposure cannot name a mart that has no input, so each product has its own.
exposures:
  - name: alcohol_results
    label: Alcohol results
    type: dashboard
    description: &use What BI tools query, and what the report and the workbook are written from.
    owner: {name: Roadtally}
    depends_on:
      - "{% for mart in var('_marts').alcohol %}ref('{{ mart }}') ~ {% endfor %}ref('input_notes')"
      - ref('run_info')

  - name: travel_results
    label: Travel results
    type: dashboard
    description: *use
    owner: {name: Roadtally}
    depends_on:
      - "{% for mart in var('_marts').travel %}ref('{{ mart }}') ~ {% endfor %}ref('input_notes')"
      - ref('run_info')

  - name: mailout_results
    label: Mail-out results
    type: dashboard
    description: *use
    owner: {name: Roadtally}
    depends_on:
      - "{% for mart in var('_marts').mailout %}ref('{{ mart }}') ~ {% endfor %}ref('input_notes')"
      - ref('run_info')

  - name: risk_results
    label: Risk results
    type: dashboard
    description: *use
    owner: {name: Roadtally}
    depends_on:
      - "{% for mart in var('_marts').risk %}ref('{{ mart }}') ~ {% endfor %}ref('input_notes')"
      - ref('run_info')
