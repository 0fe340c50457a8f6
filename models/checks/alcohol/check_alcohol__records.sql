with imputable as (
    select
        year,
        area,
        st_case,
        veh_no,
        per_no
    from {{ ref('int_alcohol__involved_people') }}
    where is_imputed
),

peopled as (
    select distinct
        year,
        area,
        st_case
    from imputable
),

faults as (
    select
        year,
        area,
        crashes.st_case,
        unnest([
            case when crashes.state = 'unknown' then 'unknown_state' end,
            case when peopled.st_case is null then 'nobody' end,
            case when crashes.drivers = 0 then 'driverless' end,
            case
                when not years.has_published or peopled.st_case is null then null
                when crashes.published_bacs is null then 'not_published'
            end
        ]) as fault
    from {{ ref('alcohol_crashes') }} as crashes
    inner join {{ ref('int_alcohol__years') }} as years using (year, area)
    left join peopled using (year, area, st_case)
    union all
    select
        year,
        area,
        st_case,
        unnest([
            case
                when imputable.per_no is null then 'only_published'
                when people.role = 'possible_driver' then 'possible_driver'
            end,
            case
                when list_min(people.published_bacs) != people.tested_bac then 'disputed'
                when list_max(people.published_bacs) != people.tested_bac then 'disputed'
            end
        ]) as fault
    from {{ ref('alcohol_people') }} as people
    left join imputable using (year, area, st_case, veh_no, per_no)
    union all
    select
        year,
        area,
        st_case,
        case
            when not needs_bac then 'not_imputed'
            when age < 12 and tested_bac is null then 'child'
        end as fault
    from {{ ref('stg_fars__persons') }}
    where (needs_bac and age < 12) or (not needs_bac and person_type = 'other_nonoccupant')
),

notes (fault, input, column_name, is_warning, note) as (
    values
    (
        'unknown_state', 'accident', 'state', true,
        'A state code is not in the list, and is read as unknown.'
    ),
    (
        'nobody', 'accident', 'st_case', false,
        'A crash has no driver or nonoccupant, so it has no BAC and is left out of shares.'
    ),
    (
        'not_published', 'miper', 'st_case', false,
        'Nobody in a crash is in NHTSA''s imputations, so it is left out of published shares.'
    ),
    (
        'possible_driver', 'person', 'per_typ', false,
        'A crash has no driver and no nonoccupant, so one occupant''s BAC is the crash''s, as '
        || 'possible_driver.'
    ),
    (
        'driverless', 'person', 'per_typ', false,
        'A crash has no driver. Its deaths are in the total by drivers'' BAC, but in no band.'
    ),
    (
        'not_imputed', 'person', 'per_typ', false,
        'As at NHTSA, someone in a conveyance without a motor (PER_TYP 4) is given no BAC.'
    ),
    (
        'child', 'person', 'age', false,
        'As at NHTSA, a child under 12 without a test result is given a BAC of zero.'
    ),
    (
        'only_published', 'miper', 'per_no', false,
        'NHTSA imputed someone whom Roadtally does not. They count in the published method '
        || 'only.'
    ),
    (
        'disputed', 'miper', 'p1', false,
        'NHTSA''s values differ from the test result. The published method uses NHTSA''s.'
    )
)

select
    notes.input,
    notes.column_name,
    notes.note,
    count(*) as row_count,
    min(concat(faults.year, ' ', faults.area, ' ST_CASE ', faults.st_case)) as example,
    notes.is_warning
from faults
inner join notes using (fault)
group by all
