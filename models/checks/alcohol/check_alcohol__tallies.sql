with crashes as not materialized (
    select
        -- Puerto Rico's file of 1989 has one crash of another state.
        * replace (if(area = 'PR', area, state) as state),
        case when area = 'US' or state = area then st_case % 10000 end as case_no
    from {{ ref('stg_fars__crashes') }}
),

of_crashes as (
    select
        year,
        area,
        state,
        count(*) as crashes,
        sum(fatalities) as deaths,
        count(*) filter (fatalities = 0) as without_death,
        -- A few crashes may be numbered far above the rest, as one is in Maine's 2007.
        least(max(case_no), floor(quantile_disc(case_no, 0.9) / 0.9)) as last_case,
        count(*) filter (crash_type = 'multiple_vehicle') as multiple_vehicle,
        count(*) filter (crash_type != 'unknown') as with_type,
        count(*) filter (time_of_day = 'day') as by_day,
        count(*) filter (time_of_day != 'unknown') as with_time,
        count(*) filter (model_hour in ('16-19', '20-23')) as in_evening,
        count(*) filter (day_of_week in ('saturday', 'sunday')) as on_weekend,
        count(*) filter (day_of_week != 'unknown') as with_day,
        count(month) as with_month,
        histogram(month) as by_month,
        count(*) filter (month >= 10) as in_last_quarter,
        count(county) as with_county,
        if(min(county) = max(county), with_county, 0) as in_only_county,
        sum(stated_vehicles) as stated_vehicles,
        sum(stated_people) as stated_people,
        sum(stated_nonoccupants) as stated_nonoccupants
    from crashes
    group by year, area, state
),

of_vehicles as (
    select
        year,
        area,
        crashes.state,
        count(*) as vehicles,
        count(*) filter (body_class = 'motorcycle') as motorcycles,
        count(*) filter (body_class = 'large_truck') as large_trucks
    from {{ ref('stg_fars__vehicles') }}
    inner join crashes using (year, area, st_case)
    group by all
),

of_everyone as (
    select
        year,
        area,
        crashes.state,
        person_type in ('driver', 'passenger', 'unknown_occupant') as is_in_transport,
        count(*) as people,
        count(*) filter (survival = 'killed') as killed,
        count(distinct 1000 * cast(st_case as bigint) + veh_no) as vehicles
    from {{ ref('stg_fars__persons') }}
    inner join crashes using (year, area, st_case)
    group by all
),

of_occupants as (
    select
        year,
        area,
        state,
        sum(people) as people,
        sum(if(is_in_transport, vehicles, 0)) as occupied_vehicles,
        sum(if(is_in_transport, 0, people)) as nonoccupants,
        sum(if(is_in_transport, 0, killed)) as killed_nonoccupants
    from of_everyone
    group by all
),

imputed as (
    select
        * replace (if(area = 'PR', area, state) as state),
        role = 'driver' as is_driver,
        circumstances['test_code'] as test_code,
        list_min(published_bacs) as least_published,
        list_max(published_bacs) as most_published
    from {{ ref('int_alcohol__people') }}
    where is_imputed and role != 'possible_driver'
),

of_imputed as (
    select
        year,
        area,
        state,
        count(*) as needing_bac,
        count(*) filter (is_driver) as drivers,
        count(*) filter (is_driver and is_killed) as killed_drivers,
        count(*) filter (is_driver and age < 12) as child_drivers,
        count(*) filter (is_driver and age < 21) as young_drivers,
        count(*) filter (is_driver and age >= 65) as old_drivers,
        count(tested_bac) as tested,
        count(*) filter (tested_bac > 0) as positive,
        count(*) filter (test_code is null) as blank_results,
        -- Tested, but the result is unknown.
        count(*) filter (tested_bac is null and test_code in (97, 997)) as pending_results,
        count(*) filter (
            is_driver and is_killed and tested_bac is null
            and test_code = case when year >= 2015 then 995 when year >= 2010 then 95 end
        ) as unreported_results,
        count(*) filter (tested_bac between 1 and 9) as low_results,
        count(*) filter (tested_bac >= 35) as high_results,
        -- Too large for a result, and in no year a code for an unknown one.
        count(*) filter (
            tested_bac is null and test_code >= 100 and test_code not between 995 and 999
        ) as off_scale,
        -- From 2015, the older codes for unknown would be read as .095 to .099.
        count(*) filter (tested_bac = 9) as nines,
        count(*) filter (police_drinking in ('no', 'yes')) as judged,
        count(*) filter (police_drinking = 'yes') as suspects,
        count(tested_bac) filter (police_drinking = 'yes') as tested_suspects,
        count(*) filter (police_drinking = 'yes' and tested_bac = 0) as sober_suspects,
        count(least_published) as published,
        count(least_published) filter (person_type != 'other_nonoccupant') as usual_published,
        count(*) filter (person_type != 'other_nonoccupant') as usual_people,
        count(least_published) filter (tested_bac is not null) as published_tests,
        count(*) filter (least_published != tested_bac or most_published != tested_bac) as disputed,
        count(*) filter (tested_bac is null and least_published < most_published) as varied
    from imputed
    group by all
),

joined as (
    select *
    from of_crashes
    left join of_vehicles using (year, area, state)
    left join of_occupants using (year, area, state)
    left join of_imputed using (year, area, state)
)

select
    year,
    area,
    state,
    by_month,
    cast(coalesce(columns(* exclude (year, area, state, by_month)), 0) as bigint) -- noqa: AL03
from joined
order by year, area, state
