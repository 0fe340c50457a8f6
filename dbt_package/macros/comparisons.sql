{# Shares of categories, differences and rates. Each arranges the records so that _taylor gives its
   standard error; the arguments that they share with taylor_mean mean the same. #}

{# The weighted share of each value of `category`, among the records where it is not null. #}
{% macro taylor_shares(relation, category, weight, sample, stratum, cluster, group_by=[], confidence=0.95, lone_cluster='adjust', population=none) -%}
    {%- set name = 'taylor_shares' -%}
    {%- set groups = roadtally._result_groups(name, relation, group_by, ['category']) -%}
    {%- set rows = roadtally._share_rows(relation, roadtally._column(name, 'category', category), roadtally._column(name, 'weight', weight)) -%}
    select {{ groups }}category_ as category, n, estimate, se, moe, low, high, clusters, is_reliable, df
    from ({{ roadtally._taylor(
        name, '(' ~ rows ~ ') as share_rows', [roadtally._ratio_of('is_in_', 1)], weight, sample, stratum, cluster,
        group_by + ['category_'], confidence, lone_cluster, population
    ) }}) as shares
{%- endmacro %}


{# The mean of `value` in each category, less that in the `reference` category: a SQL expression. #}
{% macro taylor_difference(relation, value, category, reference, weight, sample, stratum, cluster, group_by=[], confidence=0.95, lone_cluster='adjust', population=none) -%}
    {%- set name = 'taylor_difference' -%}
    {%- set groups = roadtally._result_groups(name, relation, group_by, ['category', 'p_value']) -%}
    {%- do roadtally._require(reference is number or (reference is string and reference), name, 'reference', reference, 'a number or a SQL expression') -%}
    {%- set y, category = roadtally._column(name, 'value', value), roadtally._column(name, 'category', category) -%}
    {%- set rows = roadtally._difference_rows(
        relation, y, category, category ~ ' = ' ~ reference, roadtally._column(name, 'weight', weight), roadtally._columns(name, 'group_by', group_by)
    ) -%}
    {%- set parts = roadtally._taylor(
        name, '(' ~ rows ~ ') as difference_rows', roadtally._difference_statistics(y), weight, sample, stratum, cluster,
        group_by + ['category_'], confidence, lone_cluster, population
    ) -%}
    select {{ groups }}category_ as category, n, estimate, se, moe, estimate - moe as low, estimate + moe as high, p_value, clusters, is_reliable, df
    from {{ roadtally._apply_steps('(' ~ roadtally._differences(parts, groups ~ 'category_') ~ ') as differences', [
        {
            'moe': roadtally._critical_value('@df', confidence) ~ ' * @se',
            't_statistic': '@estimate / nullif(@se, 0)',
            'is_reliable': roadtally._is_reliable_difference('@se')
        },
        {'p_value': roadtally._t_tail('@t_statistic', '@df')}
    ]) }}
{%- endmacro %}


{# The total of `value` in `relation` over the total of `unit_weight` in `units`, such as miles per
   person. `group_by` columns are in both, and split both. `split_by` columns are in `relation`
   alone, so each of their groups is over all of the units. #}
{% macro taylor_rate(relation, value, weight, units, unit_weight, sample, stratum, cluster, group_by=[], split_by=[], confidence=0.95, lone_cluster='adjust', population=none) -%}
    {%- set name = 'taylor_rate' -%}
    {%- do roadtally._check_relation(name, 'units', units) -%}
    {%- set splits = roadtally._columns(name, 'split_by', split_by) -%}
    {%- set shared = roadtally._columns(name, 'group_by', group_by) + [roadtally._column(name, 'stratum', stratum), roadtally._column(name, 'cluster', cluster)] -%}
    {%- set groups = roadtally._result_groups(name, relation, group_by + split_by, ['units']) -%}
    {%- set rows = roadtally._rate_rows(
        relation, roadtally._column(name, 'value', value), roadtally._column(name, 'weight', weight),
        units, 1, roadtally._column(name, 'unit_weight', unit_weight), shared | unique | list, splits
    ) -%}
    {%- set parts = roadtally._taylor(
        name, '(' ~ rows ~ ') as rate_rows', roadtally._rate_statistics(), 'rate_weight_', sample, stratum, cluster,
        group_by + split_by, confidence, lone_cluster, population
    ) -%}
    select
        {{ groups }}n, estimate, se, moe, estimate - moe as low, estimate + moe as high, units, clusters,
        {{ roadtally._is_reliable_estimate('clusters', 'estimate', 'se') }} as is_reliable, df
    from {{ roadtally._apply_steps('(' ~ roadtally._rates(parts, groups[:-2]) ~ ') as rates', [{'moe': roadtally._critical_value('@df', confidence) ~ ' * @se'}]) }}
{%- endmacro %}


{# The quoted group columns, each followed by a comma. #}
{% macro _result_groups(caller_name, relation, group_by, results) %}
    {% do roadtally._check_relation(caller_name, 'relation', relation) %}
    {% do roadtally._groups(caller_name, group_by, results + ['statistic']) %}
    {{ return((roadtally._columns(caller_name, 'group_by', group_by) + ['']) | join(', ')) }}
{% endmacro %}


{# Each record once for each category_, with is_in_. #}
{% macro _share_rows(relation, category, weight) -%}
    select records.*, category_, case when {{ category }} = category_ then 1 else 0 end as is_in_
    from (select * from {{ relation }}) as records
    cross join (
        select distinct {{ category }} as category_ from {{ relation }} where {{ category }} is not null and {{ weight }} <> 0
    ) as categories
    where {{ category }} is not null
{%- endmacro %}


{# The records of each category_ (side_ 1) and of the reference (side_ -1). A difference varies as
   the total of their score_ does. #}
{% macro _difference_rows(relation, y, category, is_reference, weight, groups) -%}
    {%- set side = ' over (partition by ' ~ (groups + ['category_', 'side_']) | join(', ') ~ ')' -%}
    {%- set total = 'nullif(sum(' ~ roadtally.as_double(weight) ~ ')' ~ side ~ ', 0)' -%}
    {%- set value = roadtally.as_double(y) -%}
    select sides.*, side_ * ({{ value }} - sum({{ weight }} * {{ value }}){{ side }} / {{ total }}) / {{ total }} as score_
    from (
        select records.*, category_, case when {{ category }} = category_ then 1 else -1 end as side_
        from (select * from {{ relation }}) as records
        cross join (select distinct {{ category }} as category_ from {{ relation }} where not ({{ is_reference }})) as categories
        where {{ y }} is not null and ({{ category }} = category_ or {{ is_reference }})
    ) as sides
{%- endmacro %}


{% macro _difference_statistics(y) %}
    {{ return([
        roadtally._total_of('score_'),
        roadtally._ratio_of('case when side_ = 1 then ' ~ y ~ ' end', 1),
        roadtally._ratio_of('case when side_ = -1 then ' ~ y ~ ' end', 1)
    ]) }}
{% endmacro %}


{# From _taylor's rows for those statistics. A side of one cluster has no error, and so nor has the difference. #}
{% macro _differences(parts, keys) -%}
    select
        {{ keys }},
        {{ roadtally._of_statistic(1, 'n') }} as n,
        {{ roadtally._of_statistic(2, 'estimate') }} - {{ roadtally._of_statistic(3, 'estimate') }} as estimate,
        case when count(se) = 3 then {{ roadtally._of_statistic(1, 'se') }} end as se,
        min(clusters) as clusters,
        max(df) as df,
        count(case when statistic > 1 and is_reliable then 1 end) as reliable_sides
    from ({{ parts }}) as parts
    group by {{ keys }}
    having {{ roadtally._of_statistic(2, 'n') }} > 0
{%- endmacro %}


{% macro _is_reliable_difference(se) -%}
    coalesce(reliable_sides = 2 and {{ se }} > 0, false)
{%- endmacro %}


{# The numerator's records, then the units once for each split. Both relations have the `shared` columns. #}
{% macro _rate_rows(relation, y, weight, units, x, unit_weight, shared, splits) -%}
    {%- set columns = (shared + splits) | join(', ') -%}
    select {{ columns }}, {{ weight }} as rate_weight_, coalesce({{ roadtally.as_double(y) }}, 0) as y_, 0 as x_
    from {{ relation }}
    union all
    select {{ columns }}, unit_weight_ as rate_weight_, 0 as y_, x_
    from (select {{ shared | join(', ') }}, {{ unit_weight }} as unit_weight_, {{ x }} as x_ from {{ units }}) as all_units
    {%- if splits %}
    cross join (select distinct {{ splits | join(', ') }} from {{ relation }} where {{ weight }} <> 0) as splits
    {%- endif %}
{%- endmacro %}


{% macro _rate_statistics() %}
    {{ return([
        roadtally._ratio_of('y_', 'x_'),
        dict(roadtally._total_of('y_'), counted='y_ <> 0'),
        dict(roadtally._total_of('sign(x_)'), counted='x_ <> 0')
    ]) }}
{% endmacro %}


{# `n` counts the units, and `clusters` only those that add to the numerator: they are what is thin. #}
{% macro _rates(parts, keys) -%}
    select
        {{ keys ~ ',' if keys }}
        {{ roadtally._of_statistic(3, 'n') }} as n,
        {{ roadtally._of_statistic(1, 'estimate') }} as estimate,
        {{ roadtally._of_statistic(1, 'se') }} as se,
        {{ roadtally._of_statistic(3, 'estimate') }} as units,
        {{ roadtally._of_statistic(2, 'clusters') }} as clusters,
        max(df) as df
    from ({{ parts }}) as parts
    {{ 'group by ' ~ keys if keys }}
{%- endmacro %}


{% macro _of_statistic(number, column) -%}
    max(case when statistic = {{ number }} then {{ column }} end)
{%- endmacro %}
