version: 2

seeds:
  - name: nhts_codes
    description: >
      Ranges of the 2022 NHTS's codes and their categories, from FHWA's codebook and the weighting
      plan. Education -1 is a child, who was not asked. Alaska's and Hawaii's strata are weighted
      with the Pacific's.
    config:
      column_types: {category: varchar}
  - name: nhts_column_sources
    description: Each column of the preset, and the columns of FHWA's files that it is made from.
  - name: nhts_labels
    description: The code lists of FHWA's codebook for the 2022 NHTS, version 2.
    config:
      column_types: {variable: varchar, code: varchar, label: varchar}
  - name: nhts_strata
    description: The strata and their households, as printed in Table 1 of the weighting plan.
    config:
      column_types: {stratum: varchar, households: double}
  - name: nhts_targets
    description: >
      Totals, and percentages by category. A printed one is from FHWA's 2022 NHTS weighting plan. A
      derived one is read off FHWA's published weights, since the plan prints none, or (age and
      employment in Table 14) prints ones that contradict each other.
    config:
      column_types: {category: varchar, target: double}
  - name: nhts_purpose_factors
    description: >
      Derived: FHWA's trip weight divided by days times the person weight, which is constant within
      WHYTRP90. The plan does not mention these factors.
    config:
      column_types: {whytrp90: varchar, factor: double}
