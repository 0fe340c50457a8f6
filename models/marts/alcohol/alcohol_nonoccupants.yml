models:
  - name: alcohol_nonoccupants
    description: >-
      Pedestrians and cyclists killed, by their own BAC and by the driver's: one row per year, state,
      type of person and cell of that cross table. It has the years of `alcohol_victims`.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [year, area, state, person_type, own_bac, driver_bac]
            may_be_empty: true
      - every_row:
          arguments:
            may_be_empty: true
            conditions:
              - count between 0 and total + 1e-9
    columns:
      - name: year
        data_type: integer
        description: '{{ doc("alcohol_year") }}'
      - name: area
        data_type: varchar
        description: '{{ doc("alcohol_area") }}'
      - name: state
        data_type: varchar
        description: >-
          The postal code, or `all` for the nation, or those of its states in `states`.
          Leave `all` out of a sum.
      - name: person_type
        data_type: varchar
        description: >-
          `pedestrian` or `pedalcyclist`.
      - name: own_bac
        data_type: varchar
        description: >-
          The BAC of the person killed: `.00`, `.01-.07`, `.08+`, or `all` for a total over those.
      - name: driver_bac
        data_type: varchar
        description: >-
          The highest BAC of the crash's drivers, in the same bands. A crash without a driver is
          `.00`.
      - name: total
        data_type: bigint
        description: All the people of this type who were killed.
      - name: count
        data_type: double
        description: Those in the cell.
      - name: count_low
        data_type: double
        description: '{{ doc("alcohol_count_low") }}'
      - name: count_high
        data_type: double
        description: '{{ doc("alcohol_count_high") }}'
      - name: share
        data_type: double
        description: Count over total, 0 to 1.
      - name: se
        data_type: double
        description: '{{ doc("alcohol_se") }}'
      - name: low
        data_type: double
        description: '{{ doc("alcohol_low") }}'
      - name: high
        data_type: double
        description: '{{ doc("alcohol_high") }}'
      - name: wilson_low
        data_type: double
        description: '{{ doc("alcohol_wilson_low") }}'
      - name: wilson_high
        data_type: double
        description: '{{ doc("alcohol_wilson_high") }}'
      - name: is_reliable
        data_type: boolean
        description: '{{ doc("alcohol_is_reliable") }}'
      - name: method
        data_type: varchar
        description: '{{ doc("alcohol_preferred_method") }}'
      - name: year_status
        data_type: varchar
        description: '{{ doc("alcohol_year_status") }}'
      - name: states
        data_type: varchar
        description: '{{ doc("alcohol_states") }}'
      - name: warning
        data_type: varchar
        description: '{{ doc("alcohol_warning") }}'
