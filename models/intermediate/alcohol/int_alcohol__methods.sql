select
    years.year,
    years.area,
    methods.method,
    methods.is_imputed,
    coalesce(methods.imputations, {{ var('imputations') | int }}) as imputations,
    methods.preference,
    methods.preference = min(methods.preference) over (partition by years.year, years.area)
        as is_preferred,
    -- NHTSA's own imputations had the police reports, even where the public files lack them.
    methods.method != 'published' and years.lacks_police_drinking as lacks_police_drinking
from {{ ref('int_alcohol__years') }} as years
cross join {{ ref('methods') }} as methods
where methods.product = 'alcohol' and (methods.method != 'published' or years.has_published)
order by years.year, years.area, methods.method
