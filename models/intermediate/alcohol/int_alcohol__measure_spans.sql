with spans (span, years) as (
    values ('year', 1), ('change', 2), ('3_years', 3), ('5_years', 5)
),

terms as (
    select
        one.*,
        spans.*,
        one.year + back.years_back as end_year,
        if(spans.span = 'change', 1 - 2 * back.years_back, 1 / spans.years) as coefficient
    from {{ ref('int_alcohol__measure_years') }} as one
    cross join spans
    inner join range(5) as back (years_back) on spans.years > back.years_back
    -- Three years are the span of the grant ranges alone.
    where spans.span != '3_years' or one.measure = 'alcohol_impaired'
),

-- No span has a gap, takes in part of a year, or joins years of different states.
sums as (
    select
        cast(end_year as integer) as last_year,
        area,
        state,
        measure,
        span,
        list(terms.count order by terms.year) as counts,
        sum(coefficient * terms.count) as count,
        sqrt(
            sum(power(coefficient * terms.count_se, 2))
            + {{ shared_drift('coefficient * imputed_se', "span = 'change'") }}
        ) as count_se,
        min(imputations) as imputations,
        sum(power(coefficient * imputed_se, 4)) as imputed_squares,
        case when count(vehicle_miles) = count(*) then avg(vehicle_miles) end as miles,
        0 as miles_se,
        bool_and(is_reliable) as has_reliable_years,
        bool_and(method = 'published') as is_published,
        coalesce(min(series) != max(series), false) as mixes_methods,
        {{ testing_differs() }} as testing_warning,
        min(states) as states,
        {{ joined_warnings('list(warning)') }} as warning,
        {{ joined_warnings('list(miles_warning)') }} as miles_warning
    from terms
    group by end_year, area, state, measure, span
    having count(terms.count) = min(years) and bool_and(is_whole_year) and min(states) = max(states)
),

with_df as (
    select
        *,
        {{ summed_df('count_se * count_se', 'imputed_squares', 'imputations') }} as count_df,
        {{ roadtally.t_quantile('count_df', var('confidence')) }} * count_se as margin
    from sums
)

select
    last_year as year,
    * exclude (last_year, imputations, imputed_squares, miles_se) replace (
        nullif(concat_ws(
            '; ', warning,
            case when mixes_methods then {{ warning('mixed_methods') }} end
        ), '') as warning
    )
from ({{ with_rates('with_df') }})
