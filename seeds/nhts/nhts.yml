version: 2

seeds:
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