seeds:
  - name: risk_modes
    description: >-
      The modes that FARS and the survey both have, for each `vehicle_type`, `person_type` and
      survey `mode` that is one of them.
