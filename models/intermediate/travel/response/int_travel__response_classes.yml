models:
  - name: int_travel__response_classes
    description: One row per covariate and category or quintile, with its addresses and respondents.

unit_tests:
  - name: a_number_is_classed_by_its_quintiles
    model: int_travel__response_classes
    given:
      - input: ref('int_travel__addresses')
        format: csv
        rows: |
          variable,value,number,has_responded
          age,20,20,true
          age,25,25,false
          age,70,70,true
          age,,,false
      - input: ref('int_travel__response_variables')
        format: csv
        rows: |
          variable,kind,quintiles
          age,continuous,"[25,40,50,60]"
    expect:
      format: csv
      rows: |
        category,addresses,respondents
        20 to 25,2,1
        70 to 70,1,1
        unknown,1,0
