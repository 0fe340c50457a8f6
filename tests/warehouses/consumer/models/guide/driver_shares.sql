{% set first = 0 if target.type == 'spark' else 1 %}
{% set bacs = ['p1', 'p2', 'p3', 'p4', 'p5', 'p6', 'p7', 'p8', 'p9', 'p10'] %}

with drivers as (
    select
        {% for name in bacs %}bacs[{{ first + loop.index0 }}] as {{ name }}, {% endfor %}
        year,
        sex
    from {{ source('raw', 'alcohol_people') }}
    where role = 'driver' and area = 'US'
)

select * from (
    {{ roadtally.alcohol_shares('drivers', bacs, low=8, group_by=['year', 'sex']) }}
) as shares
