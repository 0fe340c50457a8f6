# docs/reference/functions.md is written from this file.
macros:
  - name: create_alcohol_share
    config:
      meta:
        functions:
          "alcohol_share(bacs, threshold, weight := 1)": >
            An aggregate: the share of the group's records with a BAC of `threshold` or more, pooled
            over imputations. `bacs` is a list column of `alcohol_people` or `alcohol_crashes`, and
            `threshold` is in hundredths of g/dL. Use `weight := fatalities` to count deaths.
            Records whose list is null are left out.
    description: >
      It returns a struct, which `unnest` turns into columns that mean what they do in
      `alcohol_estimates`: `total`, `count`, `share`, `se`, `low`, `high`, `df`, `count_se`,
      `imputation_se`, `imputation_low`, `imputation_high`, `missing_information`, `monte_carlo_se`,
      `wilson_low`, `wilson_high` and `is_reliable`.

  - name: create_travel_functions
    config:
      meta:
        functions:
          "travel_total(source, value, group_by := null, weight := 'weight', replicate_weights := null)": >
            The weighted sum of `value`. A null adds nothing.
          "travel_mean(source, value, group_by := null, weight := 'weight', replicate_weights := null)": >
            The weighted mean of `value` where it is not null. If every value is 0 or 1, `wilson_low`
            and `wilson_high` are filled too.
          "travel_ratio(source, value, denominator, group_by := null, weight := 'weight', replicate_weights := null)": >
            The ratio of two weighted sums, over the records that have both values.
          "travel_quantile(source, value, probability, group_by := null, weight := 'weight')": >
            The least value whose weighted share at or below it reaches `probability`, which is a
            number or a list and is returned as `p`. The interval is Woodruff's; a limit that falls
            outside the data is null. It has no `moe` or `replicate_se`.
    description: |
      ## Arguments and results of the travel functions

      | Argument | Meaning |
      | --- | --- |
      | `source` | A table, a view or a query in parentheses, with `household_id` and the weight |
      | `value`, `denominator` | A column or a SQL expression, as text |
      | `group_by` | A column or an expression, or a list of them |
      | `weight` | The weight's column, such as `weight_5day` or `published_weight` |
      | `replicate_weights` | The list column that goes with that weight; it fills `replicate_se` |

      These arguments are run as SQL, so pass them no text from someone who may not query the database.
      Each function returns the groups and `n`, `estimate`, `se`, `moe`, `low`, `high`, `replicate_se`,
      `clusters` and `is_reliable`, which mean what they do in `travel_estimates`.
      The settings `confidence`, `lone_cluster` and `finite_population` are those of the build.
