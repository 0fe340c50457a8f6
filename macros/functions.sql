{# The SQL functions that are stored in the database, built from the same macros as the marts. #}

{# A formula's steps (see the package's steps.sql) as one expression on a struct. #}
{% macro steps_as_expression(inputs, steps, results) -%}
    {{ 'list_transform(' * (steps | length + 1) }}[{{ as_struct(inputs) }}]
    {%- for step in steps -%}
        , lambda _step: struct_insert(_step
        {%- for name, expression in step.items() %}, {{ name }} := {{ expression | replace('@', '_step.') }}{% endfor -%}
        ))
    {%- endfor -%}
    , lambda _step: {{ as_struct(results) | replace('@', '_step.') }})[1]
{%- endmacro %}


{% macro as_struct(fields) -%}
    struct_pack({% for name, expression in fields.items() %}{{ name }} := {{ expression }}{{ ', ' if not loop.last }}{% endfor %})
{%- endmacro %}


{# DuckDB has no aggregate over the elements of lists, so there is a sum for each position: as many
   as this build's imputations, or NHTSA's ten. #}
{% macro create_alcohol_share() %}
    {% set most = [var('imputations') | int, 10] | max %}
    {% set known_weight = 'case when bacs is not null then cast(weight as double) end' %}
    {% set counts, squares = [], [] %}
    {% for position in range(1, most + 1) %}
        {% set in_band = roadtally._in_band('bacs[' ~ position ~ ']', 'threshold') %}
        {% do counts.append('sum(cast(weight as double) * ' ~ in_band ~ ')') %}
        {% do squares.append('sum(cast(weight as double) * weight * ' ~ in_band ~ ')') %}
    {% endfor %}
    {% set sums = {
        'imputations': "case when min(len(bacs)) <> max(len(bacs)) or max(len(bacs)) not between 2 and " ~ most
            ~ " then error('alcohol_share needs lists of one length, from 2 to " ~ most ~ ".')"
            ~ " when bool_or(threshold not between 1 and 94 or threshold <> floor(threshold))"
            ~ " then error('The threshold of alcohol_share is in hundredths of g/dL: 8 for .08.')"
            ~ ' else max(len(bacs)) end',
        'total': 'coalesce(sum(' ~ known_weight ~ '), 0)',
        'total_squares': 'sum(' ~ known_weight ~ ' * weight)',
        'band_weights': '[' ~ counts | join(', ') ~ ']',
        'band_squares': '[' ~ squares | join(', ') ~ ']'
    } %}
    {% set moments = {
        'count': 'list_avg(@band_weights)',
        'count_between': 'list_var_samp(@band_weights)',
        'count_within': 'list_avg(@band_squares)',
        'within_variance': 'list_avg(list_transform(range(1, ' ~ (most + 1) ~ '), lambda _t: '
            ~ roadtally._share_variance('@band_weights[_t]', '@band_squares[_t]', '@total', '@total_squares') ~ '))'
    } %}
    create or replace macro main.alcohol_share(bacs, threshold, weight := 1) as
    {{ steps_as_expression(sums, [moments] + roadtally._share_steps(var('confidence')), roadtally._share_results()) }}
{% endmacro %}


{% macro create_travel_functions(households) %}
    {# Without the database's name, so that they still work when the file is renamed. #}
    {% set sample = households.include(database=false) %}
    {% set options = "group_by := null, weight := 'weight'" %}
    {% set replicated = options ~ ', replicate_weights := null' %}
    create or replace macro main.travel_total(source, value, {{ replicated }}) as table
    {{ travel_function(sample, "'1'", roadtally._total_of('y')) }};

    create or replace macro main.travel_mean(source, value, {{ replicated }}) as table
    {{ travel_function(sample, "'1'", roadtally._ratio_of('y', 1), with_wilson=true) }};

    create or replace macro main.travel_ratio(source, value, denominator, {{ replicated }}) as table
    {{ travel_function(sample, 'denominator', roadtally._ratio_of('y', 'x')) }};

    create or replace macro main.travel_quantile(source, value, probability, {{ options }}) as table
    {{ travel_quantile_function(sample) }}
{% endmacro %}


{# The caller's rows. Only this part is put together when the function is called: the groups become
   one struct, so that the estimator's own SQL is fixed. #}
{% macro caller_records(sample, denominator, replicate_weights) -%}
    _given as not materialized (
        select
            struct_pack(*columns(* exclude (_household_id, _weight, _y, _x, _replicates))) as domain,
            _household_id, _weight, _y, _x, _replicates
        from query(concat(
            'select true as _all, ',
            nullif(array_to_string(flatten([case when typeof(group_by) like '%[]' then cast(group_by as varchar[]) else [cast(group_by as varchar)] end]), ', '), '') || ', ',
            'household_id as _household_id, cast(', weight, ' as double) as _weight, cast(', value, ' as double) as _y, cast(',
            {{ denominator }}, ' as double) as _x, cast(', coalesce({{ replicate_weights }}, 'null'), ' as double[]) as _replicates from ', source
        ))
    ),

    _records as not materialized (
        select
            _given.domain,
            _given._y as y,
            _given._x as x,
            coalesce(_given._weight, error('The weight is null: these weights were not built or supplied.')) as "weight_",
            _sample.rowid as household,
            coalesce(_sample.variance_stratum, error('No household has the id ' || coalesce(cast(_given._household_id as varchar), 'null'))) as variance_stratum
        from _given
        left join {{ sample }} as _sample on _given._household_id = _sample.household_id
    ),

    _clusters as not materialized (
        select rowid as household, variance_stratum, stratum_households from {{ sample }}
    )
{%- endmacro %}


{% macro travel_function(sample, denominator, statistic, with_wilson=false) -%}
    with {{ caller_records(sample, denominator, 'replicate_weights') }},

    _taylor as ({{ survey_taylor('_records', [statistic], ['domain'], '_clusters', 'household', 'weight_') }}),

    _replicate_estimates as (
        select domain, {{ roadtally._weighted_estimate(statistic, 'weight_') }} as replicate_estimate
        from (
            select domain, _y as y, _x as x, unnest(_replicates) as weight_, generate_subscripts(_replicates, 1) as replicate
            from _given
            where replicate_weights is not null
                and (
                    not regexp_full_match(lower(replicate_weights), 'replicate_weights(_[52]day)?')
                    or not regexp_full_match(lower(weight), '(published_)?weight(_[52]day)?')
                    or lower(replicate_weights) = replace(lower(weight), 'weight', 'replicate_weights')
                    or error(concat(replicate_weights, ' are not replicates of ', weight, '.'))
                )
                and (_replicates is not null or error('The replicate weights are null: build with the setting replicates.'))
        )
        group by domain, replicate
    ),

    _replicate_errors as (
        select domain, {{ bootstrap_se('replicate_estimate', 'estimate') }} as replicate_se
        from _replicate_estimates inner join _taylor using (domain)
        group by domain
    )

    select * exclude (_all) from (
        select
            unnest(domain), n, estimate, se, moe, low, high, replicate_se, clusters, is_reliable
            {%- if with_wilson %}, unnest(case when is_proportion then {{ steps_as_expression(
                {
                    'estimate': 'estimate',
                    'effective_size': 'case when se > 0 then estimate * (1 - estimate) / (se * se) else clusters end',
                    'critical': roadtally._margin_of_error(1, var('confidence'))
                },
                roadtally._wilson_steps(), {'wilson_low': '@wilson_low', 'wilson_high': '@wilson_high'}
            ) }} end){% endif %}
        from _taylor
        left join _replicate_errors using (domain)
        {% if with_wilson %}cross join (select bool_and(_y in (0, 1)) as is_proportion from _given){% endif %}
        order by domain
    )
{%- endmacro %}


{# Woodruff (1952): an interval for the share at or below the quantile, read back off the
   distribution. A limit whose share falls outside 0 and 1 is null. #}
{% macro travel_quantile_function(sample) -%}
    {%- set z = roadtally._normal_quantile(var('confidence')) -%}
    with {{ caller_records(sample, "'1'", 'null') }},

    _distribution as materialized (
        select domain, y, sum(sum(weight_)) over (partition by domain order by y) / sum(sum(weight_)) over (partition by domain) + 1e-12 as share
        from _records
        where y is not null and weight_ > 0
        group by domain, y
    ),

    _quantiles as materialized (
        select domain, p, min(y) as quantile
        from _distribution
        inner join (
            select case when _p between 0 and 1 then _p else error('A probability is from 0 to 1.') end as p
            from (select distinct unnest(case when typeof(probability) like '%[]' then cast(probability as double[]) else [cast(probability as double)] end) as _p)
        ) on share >= p
        group by domain, p
    ),

    _shares as ({{ survey_taylor(
        '(select *, cast(y <= quantile as integer) as is_below from _records inner join _quantiles using (domain))',
        [roadtally._ratio_of('is_below', 1)], ['domain', 'p', 'quantile'], '_clusters', 'household', 'weight_'
    ) }}),

    _limits as (
        select
            domain, p, n, quantile, clusters,
            min(y) filter (share >= estimate - {{ z }} * se and estimate >= {{ z }} * se) as low,
            min(y) filter (share >= estimate + {{ z }} * se) as high
        from _shares inner join _distribution using (domain)
        group by all
    )

    select * exclude (_all) from (
        select
            unnest(domain), p, n, quantile as estimate, (high - low) / (2 * {{ z }}) as se, low, high, clusters,
            {{ roadtally._is_reliable_estimate('clusters', 'quantile', 'se') }} as is_reliable
        from _limits
        order by domain, p
    )
{%- endmacro %}
