with pairs as (
    select
        year,
        state,
        tallies.deaths,
        miles.vehicle_miles / 1e8 as exposure,
        -- Where crashes are known to be missing, a low rate is no fault of the miles.
        case
            when exists (
                select 1 from {{ ref('check_alcohol__findings') }} as findings
                where
                    findings.code in ('missing_crashes', 'unusual_mix')
                    and findings.year = tallies.year and findings.area = tallies.area
                    and findings.state in ('all', tallies.state)
            ) then greatest(tallies.deaths, sizes.fewest_crashes)
            else tallies.deaths
        end as most_deaths,
        (
            -- Not the nearest year's: FHWA's table has half again too many for Delaware in 1981.
            select median(other.vehicle_miles)
            from {{ ref('stg_vmt__miles') }} as other
            where other.state = miles.state and abs(other.year - miles.year) between 1 and 2
        ) / 1e8 as usual_exposure
    from {{ ref('check_alcohol__tallies') }} as tallies
    inner join {{ ref('stg_vmt__miles') }} as miles using (year, state)
    inner join {{ ref('fars_state_sizes') }} as sizes using (state)
    anti join {{ ref('check_alcohol__months') }} using (year, state)
),

compared as (
    select
        *,
        case when count(*) over one_year >= 10 then median(deaths / exposure) over one_year end
            as usual_rate,
        -- Three standard deviations of a count, each way.
        pow(greatest(sqrt(deaths) - 1.5, 0), 2) / exposure as low,
        pow(sqrt(most_deaths) + 1.5, 2) / exposure as high
    from pairs
    window one_year as (partition by year)
),

judged as (
    select
        year,
        state,
        deaths,
        1e8 * exposure as miles,
        case
            -- Real: 1.1 to 2.8 for the nation since 1982, and 0.63 to 1.97 for the states of 2020.
            when low > 7 or high < 0.25 then 'odd_rates'
            -- Real: 0.47 to 1.47 times the median state's, in 2020.
            when low > 3 * usual_rate or high < usual_rate / 4 then 'rate_unlike_states'
            -- Real: a state's miles of 2022 were 0.95 to 1.25 times those of 2020.
            when exposure / usual_exposure not between 1 / 1.5 and 1.5 then 'miles_unlike_years'
        end as code
    from compared
)

select
    *,
    {{ warning('odd_miles') }} as label
from judged
where code is not null
order by year, state
