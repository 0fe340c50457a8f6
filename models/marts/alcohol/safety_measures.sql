with measures as (
    select * from {{ ref('core_measures') }}
),

-- The total of one state is not the nation.
years as (
    select * from {{ ref('int_alcohol__performance') }}
    where
        value is not null and state != 'unknown'
        and (state != 'all' or (area = 'US' and length(states) > 2))
),

-- A key such as 2022-2026 is for the average of those five years.
targets as (
    select
        cast(right(by_year.key, 4) as integer) as year,
        subject.state,
        subject.area,
        by_measure.key as measure,
        if(contains(by_year.key, '-'), 'average_5_years', 'value') as figure,
        cast(by_year.value ->> '$' as double) as target
    from json_each({{ as_json(var('performance_targets')) }}) as by_measure
    cross join json_each(by_measure.value) as by_year
    cross join ({{ subject_state() }}) as subject
),

compared as (
    select
        targets.*,
        case
            when not years.is_whole_year then null
            when figure = 'value' then years.value
            else years.average_5_years
        end as actual,
        coalesce(actual, projected.projection) as against,
        -- As it is printed: 1.204 meets a target of 1.20.
        case when measures.is_rate then 2 when figure = 'value' then 0 else 1 end as shown,
        round(round(against, 9), if(round(targets.target, shown) = targets.target, shown, 3))
        <= targets.target as is_on_track,
        case when actual is null then projected.is_rising end as is_rising,
        case when actual is null then projected.warning end as warning
    from targets
    inner join measures using (measure)
    left join years using (year, area, state, measure)
    left join (
        select * from {{ ref('int_alcohol__projections') }}
        where is_latest
    ) as projected using (year, area, state, measure, figure)
)

select
    year,
    area,
    state,
    measure,
    measures.number,
    measures.label,
    cast(measures.measure_order as integer) as measure_order,
    measures.is_rate,
    years.value,
    years.low,
    years.high,
    -- A count of records is exact, however small.
    years.is_reliable or (measures.source != 'imputations' and not measures.is_rate)
    or years.value is null as is_reliable,
    years.percent_change,
    years.is_change_significant,
    years.average_5_years,
    years.average_5_years_low,
    years.average_5_years_high,
    case when not measures.is_rate then 1e5 * years.value / years.population end as per_100k_people,
    years.next_year_projection,
    years.next_year_low,
    years.next_year_high,
    coalesce(years.is_rising, compared.is_rising) as is_rising,
    compared.target,
    compared.figure as target_for,
    compared.against as target_compared_with,
    case
        when compared.actual is not null then if(compared.is_on_track, 'met', 'missed')
        when compared.against is not null then if(compared.is_on_track, 'on track', 'not on track')
        when compared.target is not null then 'not known'
    end as target_status,
    compared.is_on_track,
    years.method,
    years.year_status,
    coalesce(years.states, state) as states,
    {{ joined_warnings("[
        years.count_warning, compared.warning,
        case when target_status = 'not known' then " ~ warning('target_not_known') ~ " end
    ]") }} as warning
from years
full join compared using (year, area, state, measure)
inner join measures using (measure)
order by area, state, measures.measure_order, year
