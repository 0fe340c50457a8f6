seeds:
  - name: imputation_columns
    description: >-
      What a column of the record marts means to the imputation. It knows those that stand for
      `usual`. One that stands for `test` is made from the tests, and can be no covariate.
      Columns that stand for one thing are known if any of them is.
