-- What is settled before any raking. A setting that does not fit makes the other findings moot.
with misfits as (
    select * from {{ ref('check_travel__design') }}
),

doubts as (
    select * from {{ ref('check_travel__totals') }}
    union all by name
    select * from {{ ref('check_travel__diaries') }}
    union all by name
    select * from {{ ref('check_travel__codes') }}
    union all by name
    select * from {{ ref('check_travel__gaps') }}
),

findings as (
    select * from misfits
    union all by name
    select * from doubts
    where not exists (select 1 from misfits)
),

in_words as (
    {{ worded('findings', var('accept')) }}
)

{{ unless_stopped('in_words') }}
