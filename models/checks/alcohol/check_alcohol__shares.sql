with states as (
    select
        tallies.*,
        greatest(tallies.vehicles, tallies.stated_vehicles) as all_vehicles,
        sum(tallies.published) over (partition by year, area) > 0 as has_published,
        -- Made-up years can have any size.
        case
            when not exists (
                select 1 from {{ ref('ingest_fars') }} as facts
                where facts.name = 'is_synthetic' and facts.value = 'true'
            ) then sizes.fewest_crashes
        end as fewest_crashes,
        min(tallies.crashes) over (
            partition by area, state order by year
            range between 1 preceding and 1 following exclude current row
        ) as neighbour_crashes
    from {{ ref('check_alcohol__tallies') }} as tallies
    left join {{ ref('fars_state_sizes') }} as sizes using (state)
),

listed as (
    select
        year,
        area,
        state,
        unnest(cast([ -- noqa: AL03
            ('empty_vehicles', all_vehicles - occupied_vehicles, all_vehicles),
            ('driverless_vehicles', occupied_vehicles - drivers, occupied_vehicles),
            ('absent_nonoccupants', stated_nonoccupants - nonoccupants, stated_nonoccupants),
            ('without_death', without_death, crashes),
            ('few_drivers', all_vehicles - drivers, all_vehicles),
            ('low_results', low_results, positive),
            ('high_results', high_results, positive),
            ('off_scale', off_scale, positive + off_scale),
            ('zeroed_results', sober_suspects, tested_suspects),
            ('unpublished', usual_people - usual_published, if(has_published, usual_people, 0)),
            ('disputed', disputed, published_tests),
            ('varied', varied, published - published_tests),
            ('tested', tested, needing_bac),
            ('blank_results', blank_results, needing_bac),
            ('pending_results', pending_results, if(has_published, 0, tested + pending_results)),
            ('unreported_results', unreported_results, if(has_published, 0, killed_drivers)),
            ('positive', positive, tested),
            ('mostly_positive', positive, tested),
            ('sober_suspects', sober_suspects, tested_suspects),
            ('nines', nines, positive),
            ('suspects', suspects, judged),
            ('child_drivers', child_drivers, drivers),
            ('usual_size', crashes, fewest_crashes),
            ('neighbour_size', crashes, neighbour_crashes),
            ('case_numbers', crashes, if(year < 2000, last_case, 0)),
            ('later_case_numbers', crashes, if(year >= 2000, last_case, 0)),
            ('last_quarter', in_last_quarter, with_month),
            ('in_evening', in_evening, with_time),
            ('one_county', in_only_county, if(state in ('DC', 'PR'), 0, with_county)),
            ('by_day', by_day, with_time),
            ('on_weekend', on_weekend, with_day),
            ('multiple_vehicle', multiple_vehicle, with_type),
            ('killed_nonoccupants', killed_nonoccupants, deaths),
            ('killed_passengers', deaths - killed_nonoccupants - killed_drivers, deaths),
            ('killed_drivers', killed_drivers, drivers),
            ('young_drivers', young_drivers, drivers),
            ('old_drivers', old_drivers, drivers),
            ('motorcycles', motorcycles, vehicles),
            ('large_trucks', large_trucks, vehicles)
        ] as struct(measure varchar, found bigint, total bigint)[]), recursive := true)
    from states
    where state != 'unknown'
),

with_totals as (
    select * replace (unnest([state, 'all']) as state) from listed
    where total > 0
)

select
    year,
    area,
    state,
    measure,
    cast(sum(greatest(found, 0)) as bigint) as found,
    cast(sum(total) as bigint) as total
from with_totals
group by all
