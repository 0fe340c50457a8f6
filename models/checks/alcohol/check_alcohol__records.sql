with odd_crashes as (
    select
        year,
        area,
        st_case,
        crashes.state,
        crashes.drivers,
        years.has_published and crashes.published_bacs is null as is_unpublished
    from {{ ref('alcohol_crashes') }} as crashes
    inner join {{ ref('int_alcohol__years') }} as years using (year, area)
    where crashes.state = 'unknown' or crashes.drivers = 0 or is_unpublished
),

judged_crashes as (
    select
        crashes.*,
        peopled.st_case is not null as has_people
    from odd_crashes as crashes
    left join (
        select distinct
            year,
            area,
            st_case
        from {{ ref('int_alcohol__people') }}
        semi join odd_crashes using (year, area, st_case)
        where is_imputed
    ) as peopled using (year, area, st_case)
),

faults as (
    select
        year,
        area,
        st_case,
        unnest([
            case when state = 'unknown' then 'unknown_state' end,
            case when not has_people then 'crash_without_bac' end,
            case when drivers = 0 then 'driverless_crash' end,
            case when has_people and is_unpublished then 'crash_not_in_miper' end
        ]) as code
    from judged_crashes
    union all
    select
        year,
        area,
        st_case,
        if(is_imputed, 'possible_driver', 'only_in_miper') as code
    from {{ ref('int_alcohol__people') }}
    where has_bac and (not is_imputed or role = 'possible_driver')
    union all
    select
        year,
        area,
        st_case,
        'disputed_test' as code
    from {{ ref('int_alcohol__people') }}
    where list_min(published_bacs) != tested_bac or list_max(published_bacs) != tested_bac
    union all
    select
        year,
        area,
        st_case,
        if(needs_bac, 'untested_child', 'without_motor') as code
    from {{ ref('stg_fars__persons') }}
    where if(needs_bac, age < 12 and tested_bac is null, person_type = 'other_nonoccupant')
),

places (code, input, column_name) as (
    values
    ('unknown_state', 'accident', 'state'),
    ('crash_without_bac', 'accident', 'st_case'),
    ('crash_not_in_miper', 'miper', 'st_case'),
    ('possible_driver', 'person', 'per_typ'),
    ('driverless_crash', 'person', 'per_typ'),
    ('without_motor', 'person', 'per_typ'),
    ('untested_child', 'person', 'age'),
    ('only_in_miper', 'miper', 'per_no'),
    ('disputed_test', 'miper', 'p1')
)

select
    code,
    places.input,
    places.column_name,
    count(*) as row_count,
    min(concat(faults.year, ' ', faults.area, ' ST_CASE ', faults.st_case)) as example
from faults
inner join places using (code)
group by all
