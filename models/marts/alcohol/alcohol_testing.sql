with counts as (
    select
        year,
        area,
        state,
        if(is_killed, 'killed_drivers', 'surviving_drivers') as population,
        count(*) as total,
        count(tested_bac) as known
    from {{ ref('alcohol_people') }}
    where role = 'driver'
    group by all
)

select
    counts.*,
    counts.known / counts.total as share,
    methods.year_status,
    methods.states,
    methods.warning
from counts
inner join {{ ref('int_alcohol__methods') }} as methods using (year, area, state)
-- Doubts about the test results reach both methods.
where methods.method = 'published'
order by all
