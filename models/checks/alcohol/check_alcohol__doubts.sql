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

doubts (year, area, state, affects, label) as (
    select
        year,
        area,
        state,
        affects,
        label
    from {{ ref('check_alcohol__findings') }}
    union all
    select
        year,
        area,
        state,
        'records',
        'part of the year'
    from {{ ref('check_alcohol__months') }}
    union all
    select
        year,
        area,
        'all',
        'bacs',
        concat('unlisted codes in ', upper(variable))
    from unlisted
    union all
    select
        year,
        area,
        'all',
        'imputed',
        concat('too few ', class, ' were tested: add a national year to reference_years')
    from {{ ref('check_alcohol__few_tests') }}
    union all
    select
        year,
        area,
        'all',
        'bacs',
        concat('read with the codes of ', codes.code_year)
    from years
    inner join {{ ref('stg_fars__codes') }} as codes using (year)
    where year > codes.code_year
    union all
    select
        year,
        area,
        'all',
        'records',
        'no BACs in ' || year || ', which has neither miper nor police reports of drinking'
    from years
    where lacks_police_drinking and not has_published
    union all
    select
        year,
        area,
        'all',
        'imputed',
        'Roadtally''s imputations, beside years of NHTSA''s'
    from years
    where changes_method
),

-- A fault in a whole reference year's BACs passes to the years that learn from it.
borrowed as (
    select
        years.year,
        years.area,
        doubts.state,
        unnest(if(doubts.affects = 'published', ['forecast'], ['borrowed', 'forecast'])) as affects,
        concat('in the reference year ', doubts.year, ', ', doubts.label) as label
    from doubts
    semi join {{ ref('config_alcohol__reference_years') }} using (year)
    inner join years on not years.is_reference
    where doubts.state = 'all' and doubts.affects in ('bacs', 'ours', 'published')
)

select * from doubts
union
select * from borrowed
order by all
