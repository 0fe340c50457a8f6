sources:
  - name: raw
    tables:
      # For guide/: the agencies' files, and Roadtally's imputations.
      - name: miper
      - name: accident
      - name: hhv2pub
      - name: tripv2pub
      - name: alcohol_people
      # For cases/ and designs/.
      - name: awkward
      - name: bac_cases
      - name: design_records
      - name: design_samples
      - name: fits
      - name: jackknife
      - name: odd_units
      # For scale/.
      - name: records
