select
    years.year,
    years.area,
    method,
    methods.is_imputed,
    counts.imputations,
    methods.preference,
    methods.preference = min(methods.preference) over (partition by years.year, years.area)
        as is_preferred,
    -- Imputations that had too few tests to go by may agree with each other, and still be wrong.
    method = 'glom' and (years.year, years.area) in (
        select (few.year, few.area) from {{ ref('check_alcohol__few_tests') }} as few
    ) as has_few_tests,
    labels.states,
    labels.warning
from {{ ref('int_alcohol__years') }} as years
cross join {{ ref('methods') }} as methods
inner join {{ ref('int_alcohol__labels') }} as labels using (year, area, method)
left join (
    select
        method,
        max(imputation) as imputations
    from {{ ref('config_alcohol__imputations') }}
    group by method
) as counts using (method)
where
    methods.product = 'alcohol'
    and labels.state = 'all'
    and case method
        when 'published' then years.has_published
        when 'none' then years.lacks_police_drinking and not years.has_published
        else not years.lacks_police_drinking
    end
order by years.year, years.area, method
