-- A change and a five-year average are both sums over years of coefficient x figure.
with shares as (
    select * from {{ ref('int_alcohol__pooled_shares') }}
    where subject = 'estimates' and breakdown in ('total', 'state')
),

places as (
    select distinct
        year,
        area,
        method,
        breakdown,
        state,
        band
    from shares
),

-- A state that had crashes but nobody of a population has a count of zero, and no share.
series as (
    select
        places.*,
        populations.population,
        coalesce(shares.total, 0) as total,
        coalesce(shares.is_reliable, false) as is_reliable,
        unnest(['count', 'share']) as measure,
        unnest([coalesce(shares.count, 0), shares.share]) as value,
        unnest([coalesce(shares.count_se, 0), shares.se]) as se,
        unnest([coalesce(shares.imputation_se * shares.total, 0), shares.imputation_se])
            as imputation_se
    from places
    cross join {{ ref('alcohol_populations') }} as populations
    left join shares using (year, area, method, breakdown, state, band, population)
),

years as (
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

-- No sum joins years of different states or series, or takes in part of a year.
comparable as (
    select
        kind,
        end_year,
        area,
        -- Published years beside an emulated one give an emulated figure.
        arg_max(methods.method, methods.preference) as method,
        state,
        row_number() over (order by kind, end_year, area, methods.series, state) as span_no,
        list(year order by year) as years,
        list(methods.method order by year) as year_methods,
        min(methods.states) as states,
        min(methods.imputations) as imputations,
        max(methods.preference) as preference,
        bool_or(methods.has_few_tests) as has_few_tests,
        nullif(concat_ws(
            '; ', {{ joined_warnings('list(methods.warning)') }},
            case when kind = 'change' then {{ testing_differs() }} end
        ), '') as warning
    from spans
    inner join {{ ref('int_alcohol__methods') }} as methods using (area, year)
    where methods.is_available and methods.is_imputed
    group by kind, end_year, area, methods.series, state
    having
        count(*) = min(spans.years) and min(methods.states) = max(methods.states)
        and bool_and(methods.is_whole_year)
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
    from series
    inner join (
        select
            * exclude (method),
            unnest(years) as year,
            unnest(year_methods) as method
        from comparable
    ) using (year, area, method, state)
),

-- Years are imputed separately, so their variances add, but for the drift of emulated ones.
sums as (
    select
        span_no,
        kind = 'change' as is_change,
        population,
        breakdown,
        band,
        measure,
        min(year) as first_year,
        arg_min_null(value, year) as first_value,
        arg_max_null(value, year) as last_value,
        -- A share of nobody is null, which a plain sum would take for zero.
        bool_and(value is not null or coefficient = 0) as is_known,
        case when is_known then if(is_change, 1, nullif(sum(coefficient), 0)) end as divisor,
        sum(coefficient * value) / divisor as estimate,
        {{ shared_drift('coefficient * imputation_se', "kind = 'change'") }} as shared,
        (sum(power(coefficient * se, 2)) + shared) / power(divisor, 2) as variance,
        {{ summed_df(
            'variance * divisor * divisor',
            'sum(power(coefficient * imputation_se, 4))', 'min(imputations)'
        ) }} as any_df,
        sqrt(sum(power(coefficient * imputation_se, 2)) + shared) / divisor as imputed_se,
        bool_and(is_reliable) as has_reliable_years
    from terms
    group by span_no, is_change, population, breakdown, band, measure
),

with_df as (
    select
        *,
        sqrt(variance) as se,
        case when se is not null then any_df end as df,
        {{ roadtally.t_quantile('df', var('confidence')) }} as critical,
        {{ roadtally._effective_size('null') | replace('@', '') }} as effective_size
    from sums
    inner join (
        select
            *,
            -- Of the series that cover every year of the sum.
            {{ is_preferred('kind, end_year, area') }} as is_preferred
        from comparable
    ) using (span_no)
),

judged as (
    select
        *,
        -- An average, of counts too, is judged as the share of its years together.
        bool_or(
            measure = 'share'
            and {{ roadtally._is_reliable_share()
                | replace('@imputation', 'imputed') | replace('@', '') }}
        ) over (partition by span_no, population, band) as is_reliable_share
    from {{ roadtally._apply_steps('with_df', roadtally._wilson_steps()) }}
)

select
    kind,
    end_year as year,
    area,
    method,
    population,
    breakdown,
    state,
    band,
    measure,
    first_year,
    first_value,
    last_value,
    estimate,
    se,
    df,
    critical * se as margin,
    {{ is_reliable('if(is_change, has_reliable_years, is_reliable_share)') }} as is_reliable,
    is_preferred,
    states,
    warning
from judged
