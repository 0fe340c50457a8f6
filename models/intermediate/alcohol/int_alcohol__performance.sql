with spans as (
    select
        *,
        case
            when not (mixes_methods or mixed_before) then 100 * (count / nullif(before, 0) - 1)
        end as percent_change
    from (
        select
            *,
            first_value(count) over year_before as before,
            first_value(mixes_methods) over year_before as mixed_before
        from {{ ref('int_alcohol__measure_spans') }}
        window year_before as (
            partition by area, state, measure, span
            order by year range between 1 preceding and 1 preceding
        )
    )
),

one as (
    select
        *,
        case
            when
                rate is not null
                and not {{ roadtally._is_reliable_estimate('count', 'rate', 'se') }}
                then {{ warning('unreliable_rate') }}
        end as rate_warning
    from spans
    where span = 'year'
),

two as (select * from spans where span = 'change'),

-- 23 USC 405(d)(7). Rounding error must not take a rate of exactly 0.30 or 0.60 over its line.
three as (
    select
        *,
        case when state != 'all' then {{ rate_range('round(rate, 9)') }} end as rate_range,
        [
            case
                when rate_range != {{ rate_range('round(rate, 2)') }}
                    then {{ warning('range_by_rounding') }}
            end,
            case
                when rate_range is not null and not is_published then {{ warning('range_is_ours') }}
            end
        ] as range_warnings
    from spans
    where span = '3_years'
),

five as (select * from spans where span = '5_years'),

next_year as (
    select * replace (last_year as year) from {{ ref('int_alcohol__projections') }}
    where figure = 'value' and year = last_year + 1
)

select
    year,
    area,
    state,
    years.deaths,
    years.count as value,
    years.count_low as low,
    years.count_high as high,
    years.share,
    years.is_reliable,
    case when not two.mixes_methods then one.percent_change end as percent_change,
    case when two.has_reliable_years and not two.mixes_methods then abs(two.count) > two.margin end
        as is_change_significant,
    three.count as average_3_years,
    case when three.count > three.margin then three.count - three.margin else 0 * three.count end
        as average_3_years_low,
    three.count + three.margin as average_3_years_high,
    three.percent_change as average_3_years_percent_change,
    five.count as average_5_years,
    case when five.count > five.margin then five.count - five.margin else 0 * five.count end
        as average_5_years_low,
    five.count + five.margin as average_5_years_high,
    five.percent_change as average_5_years_percent_change,
    next_year.projection as next_year_projection,
    next_year.low as next_year_low,
    next_year.high as next_year_high,
    years.vehicle_miles,
    one.rate,
    one.low as rate_low,
    one.high as rate_high,
    three.rate as rate_3_years,
    three.low as rate_3_years_low,
    three.high as rate_3_years_high,
    three.rate_range,
    years.method,
    years.lacks_police_drinking,
    years.year_status,
    years.states,
    {{ joined_warnings(
        '[years.warning, two.warning, two.testing_warning, three.warning, five.warning]'
    ) }} as count_warning,
    {{ joined_warnings('list_concat(
        [count_warning, years.miles_warning, three.miles_warning, one.rate_warning],
        [case when two.testing_warning is null then five.testing_warning end],
        three.range_warnings
    )') }} as warning,
    measure,
    next_year.is_rising,
    case when years.is_whole_year then years.population end as population,
    years.is_whole_year
from {{ ref('int_alcohol__measure_years') }} as years
left join one using (year, area, state, measure)
left join two using (year, area, state, measure)
left join three using (year, area, state, measure)
left join five using (year, area, state, measure)
left join next_year using (year, area, state, measure)
order by year, area, state, measure
