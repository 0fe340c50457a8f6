-- A change and a five-year average are both sums over years of coefficient x figure.
with years as (
    select
        area,
        year as end_year,
        lag(year) over (partition by area order by year) as year_before
    from {{ ref('int_alcohol__years') }}
),

spans as (
    select
        area,
        end_year,
        'change' as kind,
        2 as years,
        unnest([year_before, end_year]) as year
    from years
    union all
    select
        area,
        end_year,
        'average' as kind,
        5 as years,
        unnest(generate_series(end_year - 4, end_year)) as year
    from years
),

-- No sum joins years of different states, or takes in part of a year.
comparable as (
    select
        kind,
        end_year,
        area,
        method,
        state,
        min(labels.states) as states,
        {{ joined_warnings('list(labels.warning)') }} as warning
    from spans
    inner join {{ ref('int_alcohol__labels') }} as labels using (area, year)
    group by kind, end_year, area, method, state
    having min(labels.states) = max(labels.states) and bool_and(labels.is_whole_year)
),

terms as (
    select
        *,
        case
            when kind = 'change' then if(year = end_year, 1, -1)
            when measure = 'count' then 1
            -- An average share is the five years' count over their total.
            else total
        end as coefficient
    from {{ ref('int_alcohol__series') }}
    inner join spans using (area, year)
    -- In one order, so that other years cannot change the last digits of the sums.
    order by year
),

-- Years are imputed separately, so their variances add.
sums as (
    select
        kind,
        end_year,
        area,
        method,
        population,
        breakdown,
        state,
        band,
        measure,
        min(year) as first_year,
        arg_min_null(value, year) as first_value,
        arg_max_null(value, year) as last_value,
        -- A share of nobody is null, which a plain sum would take for zero.
        bool_and(value is not null or coefficient = 0) as is_known,
        case when is_known then if(kind = 'change', 1, nullif(sum(coefficient), 0)) end as divisor,
        sum(coefficient * value) / divisor as estimate,
        sum(power(coefficient * se, 2)) / power(divisor, 2) as variance,
        {{ summed_df(
            'variance * divisor * divisor',
            'sum(power(coefficient * imputation_se, 4))', 'min(imputations)'
        ) }} as any_df,
        sqrt(sum(power(coefficient * imputation_se, 2))) / divisor as imputed_se,
        bool_and(is_reliable) as has_reliable_years,
        min(preference) as preference,
        bool_or(has_few_tests) as has_few_tests
    from terms
    group by kind, end_year, area, method, population, breakdown, state, band, measure
    having count(*) = min(years)
),

with_df as (
    select
        *,
        sqrt(variance) as se,
        case when se is not null then any_df end as df,
        {{ roadtally.t_quantile('df', var('confidence')) }} as critical,
        {{ roadtally._effective_size('null') | replace('@', '') }} as effective_size
    from sums
    inner join comparable using (kind, end_year, area, method, state)
),

judged as (
    select
        *,
        {{ roadtally._is_reliable_share() | replace('@imputation', 'imputed') | replace('@', '') }}
            as is_reliable_share
    from {{ roadtally._apply_steps('with_df', roadtally._wilson_steps()) }}
)

select
    * exclude (end_year, is_known, divisor, imputed_se, any_df, preference),
    -- An average, of counts too, is judged as the share of its years together.
    not has_few_tests and case
        when kind = 'change' then has_reliable_years
        else bool_or(measure = 'share' and is_reliable_share)
            over (partition by kind, end_year, area, method, population, breakdown, state, band)
    end as is_reliable,
    end_year as year,
    critical * se as margin,
    -- The most preferred of the methods that cover every year of the sum.
    preference = min(preference) over (partition by kind, end_year, area) as is_preferred
from judged
