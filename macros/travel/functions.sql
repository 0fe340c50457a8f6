{# The parts of a travel function, which reads `with records, errors select results`. `source`,
   `weight` and the like are its parameters. #}

{# `_records`: the caller's rows. Only this part is put together when the function is called: the
   groups become one struct, `domain`, so that the estimator's own SQL is fixed. `columns` gives SQL
   text for `y`, and for any of `x` and `kind`. `others` are the function's other parameters. #}
{% macro caller_records(columns, others=[]) -%}
    {%- set groups = "array_to_string(" ~ group_list() ~ ", ', ')" -%}
    {%- set rows = whole_source(columns.values() | list) -%}
    {{ checked_arguments(columns.values() | reject('eq', "'1'") | list + others) }},

    _given as not materialized (
        select
            struct_pack(*columns(* exclude (_household_id, _weight, _y, _x, _kind, _replicates, _is_supplied))) as domain,
            _household_id, _weight, {{ finite('_y') }}, {{ finite('_x') }}, _kind, _replicates, _is_supplied,
            not isfinite(_row._y * _row._x) as _is_infinite
        from query(concat(
            'select ', {{ group_columns(group_list()) }},
            'household_id as _household_id, cast(', weight, ' as double) as _weight, cast(', {{ columns.y }}, ' as double) as _y, cast(',
            {{ columns.get('x', "'1'") }}, ' as double) as _x, (', {{ columns.get('kind', "'1'") }}, ') as _kind, ',
            {{ replicate_columns('weight') }}, ' from ', {{ rows }}
        )) as _row
    ),

    {{ caller_sample(
        has_no_twin_columns(['weight', 'replicate_weights', groups] + columns.values() | list)
        ~ ' and ' ~ counts_each_once(columns.get('kind', "'1'"), rows)
        ~ (' and ' ~ are_categories('_given', '_kind', 'category') if 'kind' in columns else '')
    ) }},

    _records as not materialized ({{ in_sample('_given') }})
{%- endmacro %}


{# A division by zero gives no value. #}
{% macro finite(column) -%}
    case when isfinite(_row.{{ column }}) then _row.{{ column }} end as {{ column }}
{%- endmacro %}


{% macro caller_sample(is_sound='true') -%}
    {%- set sample = ref('travel_households') -%}
    _clusters as not materialized (
        from query('select cluster_no as household, household_id, variance_stratum, stratum_households from ' || {{ households_of_source(sample) }})
    ),

    _checks as materialized (select {{ are_own_households(sample, '_clusters') }} and {{ is_sound }} as is_sound)
{%- endmacro %}


{% macro in_sample(given) -%}
    select
        _given.*,
        _given._y as y,
        _given._x as x,
        case when _checks.is_sound then coalesce(_given._weight, error('A weight is null. Leave out the rows without one. If all are null, these weights were not built or supplied. travel_weight_summary lists those that were: 5 days is ''preferred_weight_5day''.')) end as "weight_",
        _sample.household,
        case when _checks.is_sound then coalesce(_sample.variance_stratum, error('No household has the id ' || coalesce(cast(_given._household_id as varchar), 'null'))) end as variance_stratum
    from {{ given }} as _given
    cross join _checks
    left join _clusters as _sample on _given._household_id = _sample.household_id
{%- endmacro %}


{% macro function_taylor(rows, statistics, keys, weight='weight_') -%}
    {{ survey_taylor(rows, statistics, keys, '_clusters', 'household', weight) }}
{%- endmacro %}


{# `_figures`: the rows of the query `taylor`, with the error from replicates and the interval that
   the marts would give. `replicate_estimate` is an aggregate over `rows` with `weight_`.
   `texts` are the parameters that name columns. Only a difference gives its own `is_reliable`. #}
{% macro with_errors(taylor, keys, rows, replicate_estimate, texts, is_reliable=none, own_warning='null', is_share='false') -%}
    {%- set keys = keys | join(', ') -%}
    _taylor as ({{ taylor }}),

    {{ replicate_kind() }},

    {{ weight_labels(texts, own_warning) }},

    _replicate_checks as materialized (select {{ are_sound_replicates() }} as is_sound from _labels cross join _replicate_kind),

    _replicate_estimates as (
        select {{ keys }}, {{ replicate_estimate }} as replicate_estimate
        from (
            select * exclude (weight_), unnest(_replicates) as weight_, generate_subscripts(_replicates, 1) as replicate
            from {{ rows }}
            where _replicates is not null and (select _has_replicates from _replicate_kind)
        )
        group by {{ keys }}, replicate
    ),

    _replicate_errors as (
        select
            {{ keys }},
            {{ replicate_se('replicate_estimate', 'estimate', 'any_value(_scale)') }} as replicate_se,
            {{ replicate_df('_is_own') }} as _replicate_df,
            any_value({{ quotes_replicates('_is_own') }}) as _is_quoted,
            _is_quoted and any_value(_are_supplied) as _replaces_taylor
        from _replicate_estimates inner join _taylor using ({{ keys }}) cross join _replicate_kind
        group by {{ keys }}
    ),

    _figures as (
        select
            columns(lambda _name: _name not in ('se', 'moe', 'low', 'high', 'is_reliable', 'df')),
            case when _replaces_taylor then replicate_se else _taylor_se end as se,
            df as _taylor_df, _df as df,
            _critical * _quoted as moe, 
            {{ survey_limits('estimate', '_critical * _quoted', 'false' if is_reliable else '(select min(_y) >= 0 and min(_x) >= 0 from _given)', is_share) }},
            {{ is_reliable or roadtally._is_reliable_estimate('clusters', 'estimate', 'case when _quoted = 0 then _taylor_se else _quoted end') }} as is_reliable
        from (
            select *, {{ roadtally._critical_value('_df', var('confidence')) }} as _critical
            from (
                select
                    *,
                    se as _taylor_se,
                    case when _is_quoted then 'replicates' else 'taylor' end as interval_method,
                    case when _is_quoted then replicate_se else se end as _quoted,
                    case when _is_quoted then _replicate_df else df end as _df
                from _taylor left join _replicate_errors using ({{ keys }})
                where (select is_sound from _replicate_checks)
            )
        )
    )
{%- endmacro %}


{% macro function_results(columns, keys, figures='_figures') -%}
    select columns(lambda _name: _name not in ('_all', '_all_trips')) from (
        select unnest(domain), {{ columns }}, cast(weight as varchar) as weight_name, _labels.is_preferred,
            _labels.warning, interval_method, df
        from _arguments
        cross join {{ figures }}
        cross join _labels
        order by {{ keys | join(', ') }}
    )
{%- endmacro %}


{% macro figure_columns() -%}
    n, estimate, se, moe, low, high, replicate_se, clusters, is_reliable
{%- endmacro %}


{% macro wilson_limits() -%}
    {{ steps_as_expression(
        {
            'estimate': 'estimate',
            'effective_size': roadtally._effective_size('clusters') | replace('@se', '_quoted') | replace('@', ''),
            'critical': '_critical'
        },
        roadtally._wilson_steps(), {'wilson_low': '@wilson_low', 'wilson_high': '@wilson_high'}
    ) }}
{%- endmacro %}


{# A total, mean or ratio. #}
{% macro travel_function(columns, statistic, more_results='', figures='_figures', is_share='false') -%}
    with {{ caller_records(columns) }},

    {{ with_errors(
        function_taylor('_records', [statistic], ['domain']), ['domain'], '_records',
        roadtally._weighted_estimate(statistic, 'weight_'), columns.values() | list, is_share=is_share
    ) }}

    {{ function_results(figure_columns() ~ more_results, ['domain'], figures) }}
{%- endmacro %}
