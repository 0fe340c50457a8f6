with measures as (
    select
        * replace (
            string_split(only_person_types, '+') as only_person_types,
            string_split(only_vehicle_types, '+') as only_vehicle_types
        )
    from {{ ref('core_measures') }}
),

places as (
    select * from {{ ref('int_alcohol__impaired_years') }}
),

unknown_speeds as (
    select distinct
        year,
        area,
        st_case,
        true as is_listed
    from {{ ref('stg_fars__crash_codes') }}
    where is_speeding_unknown
),

-- Both answers are null where the files do not say.
judged as (
    select
        people.year,
        people.area,
        people.state,
        people.st_case,
        measures.measure_order,
        measures.only_vehicle_types is null
        or list_contains(measures.only_vehicle_types, nullif(people.vehicle_type, 'unknown'))
            as is_among,
        case measures.decided_by
            when 'age' then people.age <= try_cast(measures.counted_value as integer)
            when 'speeding' then people.is_speeding or if(unknown_speeds.is_listed, null, false)
            when 'rural_urban' then nullif(people.rural_urban, 'unknown') = counted_value
            when 'person_type' then nullif(people.person_type, 'unknown') = counted_value
            when 'vehicle_type' then nullif(people.vehicle_type, 'unknown') = counted_value
            when 'restraint' then nullif(people.restraint, 'unknown') = counted_value
            when 'helmet_use' then nullif(people.restraint, 'unknown') = counted_value
            else true
        end as is_met
    from {{ ref('int_alcohol__people') }} as people
    left join unknown_speeds using (year, area, st_case)
    inner join measures
        on
            measures.source = 'records' and (people.is_killed or not measures.only_killed)
            and coalesce(list_contains(measures.only_person_types, people.person_type), true)
    where people.is_killed or people.role = 'driver'
),

by_crash as (
    select
        year,
        area,
        state,
        measure_order,
        count(*) filter (is_among and is_met) as counted,
        count(*) as people,
        count(is_among) as in_known_vehicles,
        count(*) filter (is_among) as among,
        count(is_met) filter (is_among) as known,
        count(*) filter ((is_among and is_met) is null) as undecided
    from judged
    group by year, area, state, measure_order, case when is_among and is_met then st_case end
),

-- Crashes happen independently, but the people in one do not.
sums as (
    select
        year,
        area,
        if(grouping(by_crash.state) = 1, 'all', by_crash.state) as state,
        measure_order,
        sum(counted) as counted,
        sum(counted * counted) as variance,
        1 - sum(known) / nullif(sum(among), 0) as unknown_part,
        1 - sum(in_known_vehicles) / sum(people) as unknown_vehicle_part,
        sum(known) = 0 and sum(undecided) > 0 as is_unknown,
        sum(undecided) as undecided
    from by_crash
    group by year, area, measure_order, rollup(by_crash.state)
),

counts as (
    select
        year,
        area,
        state,
        measures.measure,
        measures.source,
        measures.is_rate,
        cast(coalesce(sums.counted, 0) as double) as count,
        sqrt(coalesce(sums.variance, 0)) as count_se,
        case
            when not measures.is_rate then 1e8
            when measures.counted_value = 'rural' then nullif(places.rural_miles, 0)
            when measures.counted_value = 'urban' then nullif(places.urban_miles, 0)
            else places.vehicle_miles
        end as miles,
        coalesce(sums.is_unknown, false) as is_unknown,
        -- A state's few people may all be unknown by chance, where the files have the column.
        sums.undecided >= 10 and (sums.is_unknown or sums.unknown_part > measures.most_unknown)
            as is_lacking,
        [
            case when measures.is_rate then places.miles_warning end,
            {{ many_unknown(
                'sums.unknown_part', "replace(decided_by, 'rural_', 'rural or ')", 'not_counted'
            ) }},
            {{ many_unknown('sums.unknown_vehicle_part', "'vehicle type'", 'not_counted') }},
            -- In 2020, no state's rural rate is twice its whole one.
            case
                when measures.is_rate and count / miles > 4 * places.deaths / places.vehicle_miles
                    then {{ warning('roads_classed_otherwise') }}
            end,
            case
                when
                    (only_vehicle_types is not null or measures.decided_by = 'vehicle_type')
                    and year >= 2020 then {{ warning('classed_by_vin') }}
            end
        ] as warnings
    from places
    inner join measures on measures.source = 'records'
    left join sums using (year, area, state, measure_order)
    union all by name
    select
        cast(given.key as integer) as year,
        subject.state,
        subject.area,
        measures.measure,
        measures.source,
        measures.is_rate,
        cast(given.value ->> '$' as double) as count,
        sqrt(count) as count_se,
        1e8 as miles
    from json_each({{ as_json(var('serious_injuries')) }}) as given
    cross join ({{ subject_state() }}) as subject
    inner join measures on measures.source = 'user'
),

-- A rate goes on as its count would, so its average is the mean of the years' rates.
exact as (
    select
        *,
        cast('Infinity' as double) as count_df,
        0 as miles_se,
        -- The nation's count would be short of a state that has none.
        coalesce(
            bool_or(is_unknown and state = 'all') over one_file
            or if(state = 'all', bool_or(is_lacking) over one_file, is_lacking), false
        ) as lacks_column
    from counts
    window one_file as (partition by year, area, measure)
),

labeled as (
    select
        year,
        area,
        state,
        rates.measure,
        'none' as method,
        rates.lacks_column,
        coalesce(labels.is_whole_year, true) as is_whole_year,
        case
            when not rates.lacks_column and (labels.is_whole_year or not rates.is_rate)
                then rates.rate
        end as count,
        rates.se as count_se,
        rates.low as count_low,
        rates.high as count_high,
        {{ roadtally._is_reliable_estimate('rates.count', 'rates.count', 'rates.count_se') }}
            as is_reliable,
        places.population,
        coalesce(labels.states, state) as states,
        labels.year_status,
        {{ joined_warnings('list_append(rates.warnings, labels.warning)') }} as warning
    from ({{ with_rates('exact') }}) as rates
    left join places using (year, area, state)
    left join (
        select
            *,
            'records' as source
        from {{ ref('int_alcohol__methods') }}
        where method = 'none'
    ) as labels using (year, area, state, source)
    where rates.miles is not null
)

select * from labeled -- noqa: AM07
union all by name
select
    places.* exclude (rural_miles, urban_miles),
    measures.measure
from places
inner join measures on measures.source = 'imputations'
