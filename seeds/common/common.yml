seeds:
  - name: breakdowns
    description: >-
      The usual breakdowns of each subject: an alcohol population, the validation, travel, or a kind
      of miles. Those of alcohol are the tables of DOT HS 809 403.

  - name: methods
    description: >-
      Each product's methods. Of those that a figure has, the one with the lowest `preference` is
      quoted. A blank `imputations` of a method that imputes is the setting of that name.
    config:
      column_types: {imputations: integer}
