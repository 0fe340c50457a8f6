seeds:
  - name: breakdowns
    description: >-
      The usual breakdowns of each subject: an alcohol population, the validation, travel, or a kind
      of miles. Those of alcohol are the tables of DOT HS 809 403.

  - name: methods
    description: >-
      Each product's methods. Of those that a figure has, the one with the lowest `preference` is
      quoted. A blank `imputations` of a method that imputes is the setting of that name. Years
      are compared, averaged and fitted together only within one `series`.
    config:
      column_types: {imputations: integer}

  - name: warnings
    description: >-
      The words of each note, warning and stop that the models find. `label` stands beside the
      figures that it affects; `fault` and `remedy` go to `input_notes`. A stop with a name in
      `accept_as` becomes a warning if the setting `accept` lists it.
    config:
      column_types:
        {code: varchar, severity: varchar, accept_as: varchar, label: varchar, fault: varchar,
         remedy: varchar}
