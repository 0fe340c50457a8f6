select
    people.* exclude (
        crash_date, rural_urban, is_speeding, is_speeding_driver, tested_bac, published_bacs,
        has_bac, is_imputed, circumstances
    ) replace (string_split(people.prior_record, '+') as prior_record),
    coalesce(counties.county_name, 'unknown') as county_name,
    people.crash_date,
    people.rural_urban,
    people.is_speeding,
    people.is_speeding_driver,
    people.tested_bac,
    ours.bacs,
    people.published_bacs,
    case methods.method
        when 'published' then people.published_bacs
        when 'emulated' then emulated.bacs
        else ours.bacs
    end as preferred_bacs,
    methods.method as preferred_method,
    methods.lacks_police_drinking,
    methods.record_warning as warning
from {{ ref('int_alcohol__people') }} as people
left join {{ ref('int_alcohol__imputations') }} as ours using (year, area, st_case, veh_no, per_no)
left join {{ ref('int_alcohol__emulations') }} as emulated
    using (year, area, st_case, veh_no, per_no)
left join {{ ref('stg_fars__counties') }} as counties using (county_fips)
left join (
    select * from {{ ref('int_alcohol__methods') }}
    where is_preferred
) as methods using (year, area, state)
where people.has_bac
order by year, area, st_case, veh_no, per_no
