{% set example = "min(concat(year, ' ', area, ' ST_CASE ', st_case))" %}

with code_counts as (
    {% for table, names in fars_coded_columns().items() %}
        {% set outer_loop = loop %}
        {% for name in names %}
            {{ 'union all' if not (outer_loop.first and loop.first) }}
            select
                '{{ table }}' as input,
                '{{ name }}' as variable,
                year,
                {{ name }} as code,
                count(*) as row_count
            from {{ raw('fars', table) }}
            where {{ name }} is not null
            group by all
        {% endfor %}
    {% endfor %}
),

people as (
    select
        year,
        area,
        st_case,
        role,
        bacs is null as is_only_published,
        list_min(published_bacs) != tested_bac or list_max(published_bacs) != tested_bac
            as is_disputed
    from {{ ref('alcohol_people') }}
),

{% set people_notes = [
    ['person', 'per_typ', "role = 'possible_driver' and not is_only_published",
        "A vehicle has no coded driver, so one occupant's BAC counts in the crash's, as possible_driver."],
    ['miper', 'per_no', 'is_only_published',
        'NHTSA imputed an occupant whom Roadtally does not. They count in the published method only.'],
    ['miper', 'p1', 'is_disputed',
        "NHTSA's values differ from the test result. The published method uses NHTSA's."]
] %}

notes as (
    select * from {{ raw('fars', 'fars_notes') }}

    union all by name
    select
        input,
        variable as column_name,
        'A code is not in the code list of its year, and is read as unknown.' as note,
        sum(row_count) as row_count,
        min(concat(code, ' in ', year)) as example,
        true as is_warning
    from code_counts
    -- A column is not read in a year that has no such variable.
    semi join {{ ref('stg_fars__codes') }} as listed using (year, variable)
    anti join {{ ref('stg_fars__codes') }} using (year, variable, code)
    group by all

    union all by name
    select
        'accident' as input,
        'year' as column_name,
        concat(
            'The year ', year, ' is later than the code lists, and is read with the codes of ',
            codes.code_year, '. Check NHTSA''s release notes for codes that changed meaning.'
        ) as note,
        count(*) as row_count,
        cast(year as varchar) as example,
        true as is_warning
    from {{ ref('stg_fars__crashes') }}
    inner join (
        select distinct
            later.year,
            later.code_year
        from {{ ref('stg_fars__codes') }} as later
        where later.year > later.code_year
    ) as codes using (year)
    group by all

    union all by name
    select
        'person' as input,
        'drinking' as column_name,
        'Police-reported drinking is unknown or not reported for over 90% of a year''s people. '
        || 'Without it the glom and discriminant figures are badly biased: do not quote them.'
            as note,
        sum(unjudged_people) as row_count,
        string_agg(concat(year, ' ', area), ', ' order by year, area) as example,
        true as is_warning
    from {{ ref('int_alcohol__years') }}
    where lacks_police_drinking

    union all by name
    select
        'accident' as input,
        'state' as column_name,
        'A year lacks some of the 50 states and DC. Its figures for the area US cover only the '
        || 'states supplied, and it has no national rates per mile.' as note,
        count(*) as row_count,
        string_agg(year, ', ' order by year) as example,
        true as is_warning
    from {{ ref('int_alcohol__years') }}
    where area = 'US' and not is_national

    union all by name
    select
        'accident' as input,
        'state' as column_name,
        'A state code is not in the list, and is read as unknown.' as note,
        count(*) as row_count,
        {{ example }} as example,
        true as is_warning
    from {{ ref('alcohol_crashes') }}
    where state = 'unknown'

    union all by name
    select
        'accident' as input,
        'st_case' as column_name,
        'A crash has no driver or nonoccupant, so it has no BAC and is left out of shares.' as note,
        count(*) as row_count,
        {{ example }} as example,
        false as is_warning
    from {{ ref('alcohol_crashes') }}
    where bacs is null

    union all by name
    select
        'miper' as input,
        'st_case' as column_name,
        'Nobody in a crash is in NHTSA''s imputations, so it is left out of published shares.'
            as note,
        count(*) as row_count,
        {{ example }} as example,
        false as is_warning
    from {{ ref('alcohol_crashes') }} as crashes
    inner join {{ ref('int_alcohol__years') }} as years using (year, area)
    where years.has_published and crashes.published_bacs is null and crashes.bacs is not null

    {% for input, column_name, condition, note in people_notes %}
        union all by name
        select
            '{{ input }}' as input,
            '{{ column_name }}' as column_name,
            {{ text(note) }} as note,
            count(*) as row_count,
            {{ example }} as example,
            false as is_warning
        from people
        where {{ condition }}
    {% endfor %}

    union all by name
    select * from {{ side_table('int_alcohol__regression_fits', 'notes') }}
)

select
    input,
    column_name,
    note,
    cast(row_count as bigint) as row_count,
    example,
    is_warning
from notes
-- A count of no rows is 0, and a sum of none is null.
where row_count > 0
order by all
