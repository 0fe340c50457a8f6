with fits as (
    select * from {{ ref('int_alcohol__regression_fits') }}
    where note is null
),

imputations as (
    select * from fits
    where imputation is not null
),

-- A law's effects come pooled, with an error that holds the imputation's.
laws as (
    select
        * exclude (variance, complete_df),
        sqrt(variance) as se,
        complete_df as df,
        0 as imputation_se,
        {{ roadtally.t_quantile('complete_df', var('confidence')) }} * se as margin
    from fits
    where imputation is null
),

{% set keys = ['year', 'area', 'method', 'model', 'family', 'term_no', 'term', 'reference_level'] %}
pooled as (
    select * from (
        {{ roadtally.rubin_pool(
            'imputations', 'estimate', 'variance', keys, var('confidence'),
            complete_df='complete_df', p_value=true
        ) }}
    )
    union all by name
    select
        {{ keys | join(', ') }},
        estimate,
        se,
        df,
        imputation_se,
        estimate - margin as low,
        estimate + margin as high,
        p_value
    from {{ roadtally._apply_steps('laws', roadtally._p_value_steps()) }}
),

terms as (
    select
        year,
        area,
        method,
        model,
        term_no,
        min(n) as n,
        max(inference) as inference,
        {{ roadtally._mean_of_all('clustered_variance') }} as clustered_variance,
        bool_or(has_few_states) as has_few_states,
        max(years_since) as years_since,
        min(treated_states) as treated_states,
        -- Only a Poisson model counts fatalities, and only in one row, so that a sum is right.
        avg(observed) filter (family = 'poisson' and term = 'treated') as observed,
        avg(predicted) filter (family = 'poisson' and term = 'treated') as predicted,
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
        state,
        has_other_states
    from fits
),

selections as (
    select
        fitted_years.last_year as year,
        area,
        fitted_years.method,
        fitted_years.model,
        min(fitted_years.year) as first_year,
        -- NHTSA's series is fitted only if every year has it.
        bool_or(methods.is_preferred or methods.method = 'none') as is_preferred,
        min(fitted_years.states) as states,
        {{ joined_warnings('list(methods.warning)') }} as warning,
        bool_or(fitted_years.has_other_states) as has_other_states
    from fitted_years
    inner join {{ ref('int_alcohol__methods') }} as methods using (year, area, state)
    where
        case
            when fitted_years.method = 'emulated' then methods.is_preferred
            else fitted_years.method = methods.method
        end
    group by fitted_years.last_year, area, fitted_years.method, fitted_years.model
),

-- Bonferroni's correction: half of the level for before_law, and a tenth for each of five years.
diverging as (
    select distinct
        year,
        area,
        method,
        model
    from pooled
    inner join terms using (year, area, method, model, term_no)
    where
        (pooled.term = 'before_law' or terms.years_since between -5 and -1)
        and not terms.has_few_states
        and if(pooled.term = 'before_law', 2, 10) * pooled.p_value < 1 - {{ var('confidence') }}
)

select
    year,
    area,
    method,
    model,
    pooled.term,
    pooled.reference_level,
    pooled.family,
    terms.n,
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
        case
            when diverging.model is not null and terms.treated_states is not null
                then {{ warning('effect_before_law') }}
        end,
        case when selections.has_other_states then {{ warning('other_states') }} end,
        case when terms.has_few_states or pooled.low is null then {{ warning('few_clusters') }} end
    ), '') as warning,
    selections.first_year,
    terms.inference,
    sqrt(terms.clustered_variance + power(pooled.imputation_se, 2)) as clustered_se,
    terms.years_since,
    terms.treated_states,
    terms.observed,
    terms.predicted,
    terms.predicted - terms.observed as lives_saved,
    case when not terms.has_few_states then terms.observed * (exp(-pooled.high) - 1) end
        as lives_saved_low,
    case when not terms.has_few_states then terms.observed * (exp(-pooled.low) - 1) end
        as lives_saved_high
from pooled
inner join terms using (year, area, method, model, term_no)
inner join selections using (year, area, method, model)
left join diverging using (year, area, method, model)
order by year, area, method, model, pooled.term_no
