with measure_columns as (
    select * from {{ ref('config_travel__measure_columns') }}
),

measures as (
    select * from {{ ref('config_travel__measures') }}
    anti join (
        select measure_no from measure_columns
        anti join {{ ref('int_travel__columns') }} using (level, column_name)
    ) using (measure_no)
),

-- What each value of a column means to the measures that read it. A missing one has no row.
meanings as (
    select
        measure_columns.measure_no,
        measure_columns.role,
        column_name,
        known.value,
        known.number,
        list_contains(measure_columns.wanted_values, known.plain_value) as is_wanted
    from measure_columns
    inner join {{ ref('int_travel__values') }} as known using (column_name)
    where not known.is_missing
),

answers as (
    select
        measure_no,
        answers.record_no,
        max(meanings.number) filter (role = 'sum') as amount,
        -- As with SQL's `and`: false if any condition fails, else null if any answer is blank.
        case
            when bool_or(not meanings.is_wanted) then false
            when count(meanings.is_wanted) = count(*) filter (role = 'where') then true
        end as matches
    from measure_columns
    inner join {{ ref('int_travel__answers') }} as answers using (level, column_name)
    left join meanings using (measure_no, role, column_name, value)
    group by all
),

joined as (
    select
        measures.measure_no,
        measures.per,
        measures.summed,
        records.record_no,
        answers.amount,
        answers.record_no is null or answers.matches as matches
    from measures
    inner join {{ ref('int_travel__records') }} as records using (level)
    left join answers using (measure_no, record_no)
)

select
    measure_no,
    record_no,
    case
        -- Per record and with nothing to sum, a measure is the share of records that match.
        when per = 'record' and summed is null then cast(matches as double)
        when matches then if(summed is null, 1, amount)
    end as value
from joined
order by measure_no, record_no
