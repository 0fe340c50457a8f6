-- Someone killed in a crash that is over the limit has one role if their own BAC is over it too,
-- and another if it is not. Null means that their own BAC does not count.
with roles (subject, kind, if_over, if_under) as (
    values
    ('estimates', 'driver', 'intoxicated_driver', 'nonintoxicated_driver'),
    ('estimates', 'passenger', null, 'passenger'),
    ('estimates', 'nonoccupant', 'intoxicated_nonoccupant', 'nonintoxicated_nonoccupant'),
    ('fact_sheet', 'driver', 'impaired_driver', 'other_occupant'),
    ('fact_sheet', 'passenger', 'their_passenger', 'other_occupant'),
    ('fact_sheet', 'nonoccupant', null, 'nonoccupant')
),

limits as (
    select * from {{ ref('config_alcohol__bands') }}
    where is_open and (subject = 'estimates' or low = 8)
),

{% set keys, imputations = 'year, area, method, subject, state, ages, band', var('imputations') %}
-- Crashes of one death need not be told apart, since 0 and 1 are their own squares.
by_kind as (
    select
        {{ keys }},
        kind,
        deaths,
        case when deaths > 1 and method != 'discriminant' then st_case end as crash,
        case
            when method = 'discriminant' then [sum(if(low = 1, crash_chance_01, crash_chance_10))]
            else {{ by_any_imputation(
                'count_if(crash_bacs[@] >= low)', 'crash_bacs', imputations
            ) }}
        end as in_crash_over,
        case
            when method = 'discriminant' then [sum(if(low = 1, own_chance_01, own_chance_10))]
            else {{ by_any_imputation(
                'count_if(own_bacs[@] >= low)', 'crash_bacs', imputations
            ) }}
        end as own_over
    from {{ ref('int_alcohol__role_deaths') }}
    inner join limits using (subject)
    where method != 'discriminant' or low in (1, 10)
    group by {{ keys }}, kind, deaths, crash
),

-- Those under the limit are all of their kind, less those over it.
terms as (
    select
        *,
        unnest(['any', if_under, if_over, case when if_over is not null then if_under end]) as role,
        unnest([1, 1, 1, -1]) as sign,
        unnest([in_crash_over, in_crash_over, own_over, own_over]) as term
    from by_kind
    inner join roles using (subject, kind)
),

by_crash as (
    select
        {{ keys }},
        role,
        deaths,
        {{ by_any_imputation('coalesce(sum(sign * term[@]), 0)', 'term', imputations) }} as found
    from terms
    where role is not null
    group by {{ keys }}, role, deaths, crash
),

by_size as (
    select
        {{ keys }},
        role,
        deaths,
        {{ by_any_imputation('sum(found[@])', 'found', imputations) }} as counts,
        {{ by_any_imputation('sum(found[@] * found[@])', 'found', imputations) }} as squares
    from by_crash
    group by {{ keys }}, role, deaths
),

with_wholes as (
    select * replace (unnest(list_distinct([state, 'all'])) as state) from by_size
),

sums as (
    select
        {{ keys }},
        role,
        imputation,
        -- With the 1986 method's chances, rounding can leave a difference just under zero.
        greatest(sum(one_count), 0) as count,
        sum(if(deaths = 1, one_count, one_square)) as squares,
        sum(deaths * one_count) as products
    from (
        select
            *,
            generate_subscripts(counts, 1) as imputation,
            unnest(counts) as one_count,
            unnest(squares) as one_square
        from with_wholes
    )
    group by all
),

totals as (
    select
        {{ keys }},
        imputation,
        count as total,
        squares as total_squares
    from sums
    where role = 'any'
),

ratios as (
    select
        totals.*,
        role,
        coalesce(sums.count, 0) as count,
        coalesce(sums.squares, 0) as squares,
        coalesce(sums.products, 0) as products,
        coalesce(sums.count, 0) / nullif(totals.total, 0) as ratio
    from totals
    inner join (
        select distinct
            subject,
            unnest([if_over, if_under]) as role
        from roles
    ) using (subject)
    left join sums using ({{ keys }}, imputation, role)
    where role is not null
)

select
    * exclude (products),
    -- A ratio's variance with crashes as clusters: sum of (y - ratio x)^2 / (sum of x)^2.
    abs(squares - 2 * ratio * products + ratio * ratio * total_squares)
    / nullif(total * total, 0) as variance
from ratios
