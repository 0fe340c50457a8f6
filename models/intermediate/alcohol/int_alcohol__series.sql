with estimates as (
    select * from {{ ref('alcohol_estimates') }}
    where breakdown in ('total', 'state') and method != 'discriminant'
),

places as (
    select distinct
        year,
        area,
        method,
        breakdown,
        state,
        band
    from estimates
),

-- A state that had crashes but nobody of a population has a count of zero, and no share.
filled as (
    select
        places.*,
        populations.population,
        coalesce(estimates.total, 0) as total,
        coalesce(estimates.is_reliable, false) as is_reliable,
        unnest(['count', 'share']) as measure,
        unnest([coalesce(estimates.count, 0), estimates.share]) as value,
        unnest([coalesce(estimates.count_se, 0), estimates.se]) as se,
        unnest([
            coalesce(estimates.imputation_se * estimates.total, 0), estimates.imputation_se
        ]) as imputation_se
    from places
    cross join unnest({{ alcohol_populations() | list }}) as populations (population)
    left join estimates using (year, area, method, breakdown, state, band, population)
)

select
    filled.*,
    case filled.method
        {% for name, method in alcohol_methods().items() %}
            when '{{ name }}' then {{ method.imputations }}
        {% endfor %}
    end as imputations,
    years.has_published,
    filled.method != 'published' and years.lacks_police_drinking as lacks_police_drinking
from filled
inner join {{ ref('int_alcohol__years') }} as years using (year, area)
