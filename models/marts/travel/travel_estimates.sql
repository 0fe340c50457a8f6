with errors as (
    select
        *,
        replicate_df is not null and {{ quotes_replicates("method = 'computed'") }}
            as is_replicated,
        if(is_replicated, replicate_se, se) as quoted_se,
        if(is_replicated, replicate_df, df) as quoted_df,
        {{ roadtally._critical_value('quoted_df', var('confidence')) }} * quoted_se as quoted_moe
    from {{ ref('int_travel__taylor_estimates') }}
    left join {{ ref('int_travel__replicate_errors') }}
        using (measure_no, breakdown, categories, method, days)
),

labelled as (
    select
        method,
        days,
        tables.measure,
        tables.breakdown,
        coalesce(groups.categories['stratum'], 'all') as stratum,
        coalesce(groups.categories['sex'], 'all') as sex,
        coalesce(groups.categories['age_group'], 'all') as age_group,
        coalesce(groups.categories['purpose'], 'all') as purpose,
        coalesce(groups.categories['mode'], 'all') as mode,
        coalesce(groups.categories['vehicle_type'], 'all') as vehicle_type,
        {{ own_category_columns(var('travel_breakdowns'), 'groups.categories') }}
        errors.n,
        errors.estimate,
        -- Replicates that came with the survey hold a design that Taylor's error does not know.
        if(method = 'published', errors.quoted_se, errors.se) as se,
        errors.quoted_moe as moe,
        {{ survey_limits(
            'errors.estimate', 'errors.quoted_moe',
            'errors.estimate >= 0 and (tables.summed is null or ' ~ ('negative_values' not in var('accept')) ~ ')',
            "tables.per = 'record' and tables.summed is null"
        ) }},
        errors.replicate_se,
        approximate.approximate_se,
        power(if(method = 'published', errors.quoted_se, errors.se), 2)
        / nullif(approximate.simple_variance, 0) as design_effect,
        errors.clusters,
        -- A total that the targets fix is the same in every replicate.
        {{ roadtally._is_reliable_estimate(
            'clusters', 'estimate', 'if(quoted_se = 0, errors.se, quoted_se)'
        ) }} as is_reliable,
        methods.preference = min(methods.preference) over (partition by days, tables.measure)
            as is_preferred,
        nullif(concat_ws('; ', warnings.warning, {{ lacks_supplied_replicates(
            "method = 'published' and not errors.is_replicated"
        ) }}), '') as warning,
        if(errors.is_replicated, 'replicates', 'taylor') as interval_method,
        coalesce({{ sort_key('map_values(groups.categories)') }}, '') as sort_key,
        errors.quoted_df as df
    from errors
    inner join {{ ref('int_travel__tables') }} as tables using (measure_no, breakdown)
    inner join {{ ref('methods') }} as methods using (method)
    left join {{ ref('int_travel__approximate_errors') }} as approximate
        using (measure_no, breakdown, categories, method, days)
    left join {{ ref('int_travel__warnings') }} as warnings
        using (measure_no, breakdown, method, days)
    cross join (
        select map_from_entries(list_zip(parts, string_split(errors.categories, chr(31)), true))
    ) as groups (categories)
    where methods.product = 'travel'
)

select * from labelled
order by method asc, days desc, measure asc, breakdown asc, sort_key asc, columns(*) asc
