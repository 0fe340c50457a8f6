with measure_columns as (
    select * from {{ ref('config_travel__measure_columns') }}
),

absent as (
    select
        measure_no,
        first(column_name order by position) as column_name
    from measure_columns
    anti join {{ ref('int_travel__columns') }} using (level, column_name)
    group by measure_no
),

words as (
    select
        measure_columns.measure_no,
        min(value) as word
    from measure_columns
    inner join {{ ref('int_travel__values') }} as known using (column_name)
    semi join {{ ref('int_travel__answers') }} using (level, column_name, value)
    where measure_columns.role = 'sum' and known.number is null and not known.is_missing
    group by all
),

counted as (
    select
        measure_no,
        count(*) as records,
        count(value) as counted_records
    from {{ ref('int_travel__measure_values') }}
    group by measure_no
)

select
    measures.* exclude (conditions),
    coalesce(counted.records, 0) as records,
    absent.column_name is null as has_columns,
    case
        when not has_columns then printf('%ss have no column "%s"', level, absent.column_name)
        when words.word is not null
            then printf('the column "%s" holds "%s", which is not a number', summed, words.word)
        when per = 'person_day' and level != 'trip' then 'only trips can be counted per person_day'
        when coalesce(counted.counted_records, 0) = 0 then printf('no %s counts in it', level)
    end as fault
from {{ ref('config_travel__measures') }} as measures
left join absent using (measure_no)
left join words using (measure_no)
left join counted using (measure_no)
order by measure_no
