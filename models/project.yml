groups:
  - name: roadtally
    description: Roadtally's models. Its marts and functions are public, and the rest are private.
    owner: {name: Roadtally}

exposures:
  - name: roadtally_results
    label: Roadtally's results
    type: dashboard
    description: What BI tools query, and what the report and the workbook are written from.
    owner: {name: Roadtally}
    # It comes after every mart of the products that have an input.
    depends_on: ["ref('roadtally', 'run_info')"]
