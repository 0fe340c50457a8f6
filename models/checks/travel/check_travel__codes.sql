-- Codes for no answer that nothing declares, and amounts in the wrong unit.
{% set summed = survey_columns() | selectattr('is_summed') | list %}
with readers as (
    select
        survey.home_level as level,
        column_name,
        coalesce(bool_or(measures.summed = column_name), false) as is_summed,
        flatten(list(
            cast(cast(measures.conditions as json) as map (varchar, varchar[]))[column_name]
        )) as wanted
    from (
        select
            *,
            unnest(column_names) as column_name
        from {{ raw('survey', 'survey_measures') }}
    ) as measures
    inner join {{ ref('int_travel__columns') }} as survey using (level, column_name)
    group by all
),

suspects as (
    select
        level,
        column_name,
        readers.is_summed,
        list(codes.code order by codes.code) as codes,
        sum(codes.records) as records
    from {{ raw('survey', 'survey_codes') }} as codes
    left join readers using (level, column_name)
    where
        codes.is_suspect
        -- A value that a `where` names is meant as a category.
        and not coalesce(list_contains(readers.wanted, codes.code), false)
        and (
            readers.is_summed or (
                not (select is_nhts from {{ ref('stg_survey__preset') }})
                -- In a list of answers, 97 and 997 are more often "other" than "no answer".
                and not regexp_full_match(codes.code, '9+7')
            )
        )
    group by all
),

amounts as (
    select
        level,
        column_name,
        count(*) as records,
        count(*) filter (number < 0) as negatives,
        count(*) filter (number = 0) as zeros,
        min(number) as lowest,
        max(number) as highest,
        sum(number) as total,
        median(number) filter (number > 0) as middle
    from ({{ answer_rows(summed) }})
    semi join (select * from readers where is_summed) using (level, column_name)
    where number is not null
    group by all
),

-- The median of the values above zero. The NHTS's are 4.3 miles and 2 vehicles.
usual (level, column_name, low, high) as (
    values ('trip', 'miles', 0.5, 20e0), ('household', 'vehicles', 1e0, 4e0)
),

findings as (
    select -- noqa: AM07
        'suspect_code' as code,
        level,
        column_name,
        records as row_count,
        codes[1] as example,
        json_object('codes', array_to_string(codes, ', ')) as details,
        if(is_summed and starts_with(codes[1], '-'), 'stop', 'warning') as severity
    from suspects
    where is_summed is not null
    union all by name
    select
        'negative_amount' as code,
        level,
        column_name,
        negatives as row_count,
        json_object('lowest', printf('%g', lowest)) as details
    from amounts
    semi join usual using (level, column_name)
    anti join suspects using (level, column_name)
    union all by name
    -- Under 1% of the NHTS's and of RSG's are.
    select
        'zero_miles' as code,
        level,
        column_name,
        zeros as row_count,
        json_object('percent', printf('%.0f', 100 * zeros / records)) as details
    from amounts
    where level = 'trip' and column_name = 'miles' and records >= 30 and zeros > 0.05 * records
    union all by name
    -- The NHTS's longest trip is 1% of all its miles.
    select
        'dominant_record' as code,
        level,
        column_name,
        json_object(
            'highest', printf('%g', highest), 'percent', printf('%.0f', 100 * highest / total)
        ) as details
    from amounts
    anti join suspects using (level, column_name)
    where records >= 30 and lowest >= 0 and highest > greatest(0.25 * total, 50 * middle)
    union all by name
    select
        'odd_unit' as code,
        level,
        column_name,
        amounts.records as row_count,
        json_object(
            'median', printf('%g', middle), 'low', printf('%g', low), 'high', printf('%g', high)
        ) as details
    from amounts
    inner join usual using (level, column_name)
    where amounts.records >= 30 and amounts.middle not between usual.low and usual.high
)

select -- noqa: AM07
    * exclude (level),
    level || 's' as input,
    column_name as only_column
from findings
union all by name
-- No measure reads these, but a query might.
select
    'suspect_codes_in_queries' as code,
    level || 's' as input,
    sum(records) as row_count,
    min(concat(column_name, ' ', codes[1])) as example,
    json_object('columns', string_agg(column_name, ', ' order by column_name)) as details
from suspects
where is_summed is null
group by level
