version: 2

# docs/warehouses.md has the results of each, and examples.
macros:
  - name: alcohol_shares
    description: The share of records with a BAC from `low` to `high`, pooled over imputations by Rubin's rules.
    arguments:
      - &relation {name: relation, description: "A ref, a source, a CTE's name, or a subquery with an alias."}
      - &bacs {name: bacs, description: "A list of columns, one for each imputation, of BACs in hundredths of g/dL."}
      - &low {name: low, description: "The lowest BAC of the band. 8 is .08."}
      - &high {name: high, description: "The highest BAC of the band, if it has one."}
      - &weight {name: weight, description: "The column of weights."}
      - &group_by {name: group_by, description: "A list of columns to estimate by."}
      - &confidence {name: confidence, description: "The level of the intervals, from 0.5 to 0.999."}
      - &cluster {name: cluster, description: "What identifies a cluster, such as a crash or a household."}

  - name: alcohol_among
    description: Of the records with a BAC from `low` to `high`, the share that meet `condition`.
    arguments:
      - *relation
      - *bacs
      - *low
      - &condition {name: condition, description: "A boolean column. A record where it is null is left out."}
      - *high
      - *weight
      - *group_by
      - *confidence

  - name: alcohol_mean
    description: The mean BAC of the records with a BAC of `at_least` or more.
    arguments:
      - *relation
      - *bacs
      - {name: at_least, description: "The lowest BAC that counts."}
      - *weight
      - *group_by
      - *confidence

  - name: alcohol_difference
    description: The share with a BAC from `low` to `high` where `condition` holds, less that of the rest.
    arguments: [*relation, *bacs, *low, *condition, *high, *weight, *group_by, *confidence]

  - name: rubin_pool
    description: Pools any estimate by Rubin's rules, from one row per group and imputation.
    arguments:
      - *relation
      - {name: estimate, description: "The column of each imputation's estimate."}
      - {name: variance, description: "The column of each imputation's squared standard error."}
      - *group_by
      - *confidence
      - {name: complete_df, description: "The column of the degrees of freedom without missing data."}
      - {name: p_value, description: "Whether to add the two-sided p-value."}

  - name: taylor_total
    description: A survey's weighted total, with its standard error by Taylor series.
    arguments:
      - *relation
      - &value {name: value, description: "The column to sum."}
      - *weight
      - &sample {name: sample, description: "The whole sample, with at least one row for each cluster."}
      - &stratum {name: stratum, description: "The column of strata, in both `relation` and `sample`."}
      - *cluster
      - *group_by
      - *confidence
      - &lone_cluster {name: lone_cluster, description: "For a stratum with one cluster, `adjust`, `average` or `certainty`."}
      - &population {name: population, description: "A column of `sample` with the clusters in the stratum's population."}

  - name: taylor_mean
    description: A survey's weighted mean, with its standard error by Taylor series.
    arguments: [*relation, *value, *weight, *sample, *stratum, *cluster, *group_by, *confidence, *lone_cluster, *population]

  - name: taylor_ratio
    description: The ratio of two weighted totals, with its standard error by Taylor series.
    arguments:
      - *relation
      - {name: numerator, description: "The column to sum above the line."}
      - &denominator {name: denominator, description: "The column to sum below the line."}
      - *weight
      - *sample
      - *stratum
      - *cluster
      - *group_by
      - *confidence
      - *lone_cluster
      - *population

  - name: taylor_shares
    description: The weighted share of each value of `category`, with its standard error.
    arguments:
      - *relation
      - &category {name: category, description: "The column of categories."}
      - *weight
      - *sample
      - *stratum
      - *cluster
      - *group_by
      - *confidence
      - *lone_cluster
      - *population

  - name: taylor_difference
    description: The weighted mean in each category, less that in `reference`, with its p-value.
    arguments:
      - *relation
      - *value
      - *category
      - {name: reference, description: "The category to compare with, as a number or a SQL expression."}
      - *weight
      - *sample
      - *stratum
      - *cluster
      - *group_by
      - *confidence
      - *lone_cluster
      - *population

  - name: taylor_rate
    description: The total of `value` over the weighted number of `units`, such as trips per person.
    arguments:
      - *relation
      - *value
      - *weight
      - {name: units, description: "The relation of the denominator, such as people."}
      - {name: unit_weight, description: "The column of weights in `units`."}
      - *sample
      - *stratum
      - *cluster
      - *group_by
      - {name: split_by, description: "Columns of `relation` alone, which leave the denominator whole."}
      - *confidence
      - *lone_cluster
      - *population

  - name: replicate_estimate
    description: A total, mean or ratio, with its standard error from replicate weights.
    arguments:
      - *relation
      - {name: statistic, description: "One of `total`, `mean` and `ratio`."}
      - *value
      - *weight
      - {name: replicate_weights, description: "A list of the columns of replicate weights."}
      - {name: scale, description: "The factor on the squared deviations, as one number or one for each replicate."}
      - *denominator
      - *group_by
      - *confidence

  - name: weight_summary
    description: The count, sum, spread and unequal weighting effect of the positive weights.
    arguments: [*relation, *weight, *group_by]

  - name: band_indicator
    description: An expression that is 1 if the column's BAC is from `low` to `high`, and 0 if not.
    arguments:
      - {name: bac, description: "A column of BACs in hundredths of g/dL."}
      - *low
      - *high

  - name: bac_bands
    description: A Jinja list of the BAC bands that a list of thresholds gives.
    arguments:
      - {name: thresholds, description: "A list of whole numbers from 2 to 94."}

  - name: t_quantile
    description: An expression for Student's two-sided t.
    arguments:
      - {name: df, description: "The degrees of freedom, as a number or a SQL expression."}
      - *confidence

  - name: identifier
    description: A column's name, quoted for the engine.
    arguments:
      - {name: name, description: "The name."}

  - name: as_double
    description: An expression, cast to an eight-byte float.
    arguments:
      - {name: expression, description: "A SQL expression."}
