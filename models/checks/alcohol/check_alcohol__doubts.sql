with years as (
    select * from {{ ref('int_alcohol__years') }}
),

-- Real: no code is unlisted. A few change no figure, and have their note.
unlisted as (
    select
        year,
        area,
        variable
    from {{ ref('stg_fars__code_counts') }} as counts
    semi join {{ ref('stg_fars__codes') }} as listed using (year, variable)
    left join {{ ref('stg_fars__codes') }} as codes using (year, variable, code)
    group by all
    having sum(counts.row_count) filter (codes.meaning is null) > 0.01 * sum(counts.row_count)
),

findings as (
    select distinct
        year,
        area,
        state,
        affects,
        code
    from {{ ref('check_alcohol__findings') }}
    union all by name
    select
        * exclude (months),
        'records' as affects,
        'part_year' as code
    from {{ ref('check_alcohol__months') }}
    union all by name
    select
        year,
        area,
        'bacs' as affects,
        'unlisted_codes' as code,
        json_object('variable', upper(variable)) as details
    from unlisted
    union all by name
    select
        year,
        area,
        'imputed' as affects,
        'few_tests' as code,
        json_object('class', class) as details
    from {{ ref('check_alcohol__few_tests') }}
    union all by name
    select
        year,
        years.area,
        unnest(['bacs', 'records', 'imputed', 'emulated', 'forecast', 'records']) as affects,
        unnest([
            case when year > codes.code_year then 'later_than_codes' end,
            case when lacks_police_drinking and not has_published then 'no_police_reports' end,
            case when years.changes_method then 'method_changes' end,
            case when years.is_emulated then 'emulated' end,
            case
                when list_min(list_transform(years.example_years, lambda one: abs(one - year))) > 5
                    then 'distant_examples'
            end,
            case when marked.year_status = 'provisional' then 'provisional' end
        ]) as code,
        json_object(
            'year', year, 'code_year', codes.code_year,
            'examples', array_to_string(years.example_years, ', ')
        ) as details
    from years
    inner join (select distinct
        year,
        code_year
    from {{ ref('stg_fars__codes') }}) as codes using (year)
    left join {{ ref('config_alcohol__year_status') }} as marked using (year)
),

doubts as (
    select
        year,
        area,
        coalesce(state, 'all') as state,
        affects,
        code,
        label
    from ({{ worded('(select * from findings where code is not null)', []) }})
),

lessons as (
    select
        year,
        area,
        'forecast' as affects,
        unnest(examples) as example
    from years
    union all
    select
        years.year,
        years.area,
        'borrowed' as affects,
        struct_pack(reference.year, reference.area) as example
    from years
    inner join years as reference on reference.is_reference and not years.is_reference
),

-- A fault in a whole year's BACs passes to the years that learn from it.
borrowed as (
    select
        lessons.year,
        lessons.area,
        doubts.state,
        lessons.affects,
        'in_reference_year' as code,
        {{ warning('in_reference_year', year='doubts.year', label='doubts.label') }} as label
    from lessons
    inner join doubts on lessons.example = struct_pack(doubts.year, doubts.area)
    where
        doubts.state = 'all'
        and doubts.affects in ('bacs', 'ours', if(lessons.affects = 'forecast', 'published', null))
)

select * from doubts
union
select * from borrowed
