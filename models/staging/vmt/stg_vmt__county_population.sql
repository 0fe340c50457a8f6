-- Counties that have since merged share a current code.
select
    people.year,
    coalesce(counties.current_fips, county_fips) as county_fips,
    sum(people.population) as population
from {{ raw('vmt', 'county_population') }} as people
left join {{ ref('fars_counties') }} as counties using (county_fips)
group by all
