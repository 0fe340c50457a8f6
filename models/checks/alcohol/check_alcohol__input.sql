with places as (
    select
        *,
        concat_ws(' ', nullif(if(state = 'all', area, state), 'US'), year) as place,
        row_number() over (
            partition by measure
            order by abs(found - bound * total) desc, year asc, state asc, area asc
        ) as rank
    from {{ ref('check_alcohol__findings') }}
),

others as (
    select
        measure,
        string_agg(place, ', ' order by rank) filter (rank <= 6) as listed,
        case
            when count(*) <= 5 then {{ warning('so_too_in', places='listed') }}
            else {{ warning('so_too_in_and_more', places='listed', count='count(*) - 5') }}
        end as also
    from places
    where rank > 1
    group by measure
)

{% set figures = {
    'place': 'place', 'found': "format('{:,}', found)", 'total': "format('{:,}', total)",
    'counted': 'counted', 'bound': "format('{:g}', 100 * bound)"
} %}
select
    places.code,
    places.input,
    places.column_name,
    if(is_low, total - found, found) as row_count,
    places.place as example,
    json_object('finding', concat_ws(
        ' ',
        case
            when not is_low then {{ warning('over_limit', **figures) }}
            when found > 0 then {{ warning('under_limit', **figures) }}
            else {{ warning('none_found', **figures) }}
        end,
        others.also
    )) as details
from places
left join others using (measure)
where places.rank = 1
