models:
  - name: travel_total
    description: >-
      The weighted sum of `value`. A null adds nothing.
    config:
      meta:
        parameters: >-
          source, value, group_by := null, weight := 'preferred_weight',
          replicate_weights := null, replicate_scale := null
        is_table: true

  - name: travel_mean
    description: >-
      The weighted mean of `value` where it is not null. If every value is 0 or 1, `wilson_low` and
      `wilson_high` are filled too.
    config:
      meta:
        parameters: >-
          source, value, group_by := null, weight := 'preferred_weight',
          replicate_weights := null, replicate_scale := null
        is_table: true

  - name: travel_ratio
    description: >-
      The ratio of two weighted sums, over the records that have both values.
    config:
      meta:
        parameters: >-
          source, value, denominator, group_by := null, weight := 'preferred_weight',
          replicate_weights := null, replicate_scale := null
        is_table: true

  - name: travel_quantile
    description: >-
      The least value whose weighted share at or below it reaches `probability`, which is a number
      or a list and is returned as `p`. The interval is Woodruff's; a limit that falls outside the
      data is null. It has no `moe`.
    config:
      meta:
        parameters: >-
          source, value, probability, group_by := null, weight := 'preferred_weight',
          replicate_weights := null, replicate_scale := null
        is_table: true

  - name: travel_shares
    description: >-
      The weighted share of each value of `category` (a column or an expression), among the records
      where it is not null, with `wilson_low` and `wilson_high`. Each group's shares add up to 1.
    config:
      meta:
        parameters: >-
          source, category, group_by := null, weight := 'preferred_weight', replicate_weights := null,
          replicate_scale := null
        is_table: true

  - name: travel_rate
    description: >-
      The sum of `value` over trips, `per` `'person_day'`, `'household_day'` or `'household'`; those
      without a trip count as zero. `source` must be `marts.travel_trips`, `marts.travel_tours` or
      `marts.travel_legs` itself. `among` is a condition on days,
      people or households. A group by their columns splits the denominator too; one by a trip's
      column does not. A household's column is also there as `household_<name>`. `units` is the
      weighted number of people or households, `n` their number of records, and `clusters` the
      households with such a trip. `unit` says what the rate is per: for `'household'`, a year.
    config:
      meta:
        parameters: >-
          source, value, per := 'person_day', among := null, group_by := null,
          weight := 'preferred_weight', replicate_weights := null, replicate_scale := null
        is_table: true

  - name: travel_difference
    description: >-
      The weighted mean of `value` in each `category`, less that in the category `reference`, with a
      two-sided `p_value` from Student's t on `df`. The error allows for households that are in
      both. `clusters` is that of the smaller side, and `is_reliable` needs both means to be.
    config:
      meta:
        parameters: >-
          source, value, category, reference := null, group_by := null, weight := 'preferred_weight',
          replicate_weights := null, replicate_scale := null
        is_table: true
