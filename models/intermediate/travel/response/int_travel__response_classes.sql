{% set sample = ref('stg_survey__sample') %}
-- Addresses of unknown eligibility count as not responding, as in the plan.
with addresses as (
    select
        disposition = 'respondent' as _has_responded,
        cast(columns(* exclude (disposition, mail_date)) as varchar)
    from {{ sample }}
    where disposition != 'ineligible'
),

counts as (
    select
        variable,
        value,
        count(*) as addresses,
        count(*) filter (_has_responded) as respondents
    from addresses
    unpivot include nulls (value for variable in (columns(* exclude (_has_responded))))
    where
        variable not in ('household_id', 'stratum')
        or variable in cast(lower({{ as_json(var('nonresponse_variables') or []) }}) as varchar[])
    group by all
),

numbered as (
    select
        counts.*,
        case when types.data_type in ('BIGINT', 'DOUBLE') then cast(value as double) end as number
    from counts
    inner join {{ columns_of(sample) }} as types on counts.variable = types.column_name
),

ranked as (
    select
        *,
        case
            when count(number) over whole > 10 then 'continuous'
            when count(value) over whole > 100 then 'identifier'
            else 'categorical'
        end as kind,
        sum(addresses) filter (number is not null) over whole as with_number,
        sum(addresses) over (whole order by number) - addresses as below
    from numbered
    window whole as (partition by variable)
),

classed as (
    select
        *,
        -- Quintiles. Ties can leave fewer than five classes.
        case when kind = 'continuous' and number is not null then 1 + 5 * below // with_number end
            as position,
        case when kind = 'categorical' then coalesce(value, 'unknown') end as label
    from ranked
)

select
    variable,
    kind,
    cast(position as integer) as position,
    coalesce(label, arg_min(value, number) || ' to ' || arg_max(value, number), 'unknown')
        as category,
    cast(sum(addresses) as bigint) as addresses,
    cast(sum(respondents) as bigint) as respondents
from classed
group by variable, kind, classed.position, label
order by variable, position, category
