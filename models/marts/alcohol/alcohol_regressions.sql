with fits as (
    select * from {{ ref('int_alcohol__regression_fits') }}
    where note is null
),

pooled as (
    {{ roadtally.rubin_pool(
        'fits', 'estimate', 'variance',
        ['year', 'area', 'method', 'model', 'family', 'term_no', 'term', 'reference_level', 'n'],
        var('confidence'), complete_df='complete_df', p_value=true
    ) }}
),

terms as (
    select
        year,
        area,
        method,
        model,
        term_no,
        max(inference) as inference,
        {{ roadtally._mean_of_all('clustered_variance') }} as clustered_variance,
        bool_or(has_few_states) as has_few_states,
        max(warning) as warning,
        max(unmodelled) as unmodelled
    from fits
    group by all
),

fitted_years as (
    select distinct
        year as last_year,
        unnest(years) as year,
        area,
        method,
        model,
        states,
        if(length(states) = 2, states, 'all') as state
    from fits
),

selections as (
    select
        fitted_years.last_year as year,
        area,
        method,
        fitted_years.model,
        min(fitted_years.year) as first_year,
        -- A fit is `published` only if all its years are.
        bool_or(methods.is_preferred) as is_preferred,
        arg_max(coalesce(fitted_years.states, methods.states), fitted_years.year) as states,
        {{ joined_warnings('list(methods.warning)') }} as warning,
        count(distinct coalesce(fitted_years.states, methods.states)) > 1 as has_other_states
    from fitted_years
    inner join {{ ref('int_alcohol__methods') }} as methods using (year, area, method, state)
    group by fitted_years.last_year, area, method, fitted_years.model
)

select
    year,
    area,
    method,
    pooled.model,
    pooled.term,
    pooled.reference_level,
    pooled.family,
    pooled.n,
    pooled.estimate,
    pooled.se,
    pooled.df,
    case when not (terms.has_few_states or pooled.low is null) then pooled.p_value end as p_value,
    case when not terms.has_few_states then pooled.low end as low,
    case when not terms.has_few_states then pooled.high end as high,
    pooled.missing_information,
    false as lacks_police_drinking,
    selections.is_preferred,
    selections.states,
    nullif(concat_ws(
        '; ', selections.warning, terms.warning,
        {{ warning('unmodelled', columns='terms.unmodelled') }},
        case when selections.has_other_states then {{ warning('other_states') }} end,
        case when terms.has_few_states or pooled.low is null then {{ warning('few_clusters') }} end
    ), '') as warning,
    selections.first_year,
    terms.inference,
    sqrt(terms.clustered_variance + power(pooled.imputation_se, 2)) as clustered_se
from pooled
inner join terms using (year, area, method, model, term_no)
inner join selections using (year, area, method, model)
order by year, area, method, pooled.model, pooled.term_no
