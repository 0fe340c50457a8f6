models:
  - name: int_alcohol__role_sums
    description: >-
      One row per year, area, method, band, role and imputation: that role's part of the deaths in
      crashes in the band, and its variance.

unit_tests:
  - name: a_roles_variance_has_crashes_as_clusters
    description: >-
      Two crashes of two deaths. Residuals are 1 - 1/2 and 0 - 1/2, so the variance is (1/2) / 16.
    model: int_alcohol__role_sums
    given:
      - input: ref('int_alcohol__crash_deaths')
        format: csv
        rows: |
          deaths,drivers,nonoccupants,crash_over,drivers_over,nonoccupants_over,crashes
          2,1,0,1,1,0,1
          2,1,0,1,0,0,1
    expect:
      format: csv
      rows: |
        role,total,count,ratio,variance
        intoxicated_driver,4,1,0.25,0.03125
        nonintoxicated_driver,4,1,0.25,0.03125
        passenger,4,2,0.5,0
        intoxicated_nonoccupant,4,0,0,0
        nonintoxicated_nonoccupant,4,0,0,0
