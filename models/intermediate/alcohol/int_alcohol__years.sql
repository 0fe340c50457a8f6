with judged as (
    select
        year,
        area,
        count(*) filter (is_imputed) as people,
        list_sort(list(distinct state) filter (is_imputed and state != 'unknown')) as state_list,
        count(*) filter (is_imputed and police_drinking not in ('no', 'yes')) as unjudged_people,
        count(*) filter (is_imputed and tested_bac is null) as untested,
        count(published_bacs) filter (is_imputed and tested_bac is null) as published_untested,
        count(published_bacs) > 0 as has_published
    from {{ ref('int_alcohol__people') }}
    group by all
    having bool_or(is_imputed)
),

years as (
    select
        *,
        unjudged_people > 0.9 * people as lacks_police_drinking,
        list_contains(cast({{ as_json(var('reference_years')) }} as integer[]), year)
            as is_reference,
        bool_or(is_reference and has_published) over () as has_references
    from judged
),

-- A year learns from the reference years that NHTSA has published, or else from the nearest three
-- of its area. In a back-test it learns as it would have at the time, from earlier years.
pairs as (
    select
        own.year,
        own.area,
        own.untested,
        other.published_untested,
        struct_pack(other.year, other.area) as example
    from years as own
    inner join years as other
        on
            other.has_published and not other.lacks_police_drinking
            and if(own.has_references, other.is_reference, own.area = other.area)
            and (
                own.year > other.year or not own.has_published
                or (own.has_references and not own.is_reference)
            )
    where not own.lacks_police_drinking
    qualify
        own.has_references or 3 >= row_number() over (
            partition by own.year, own.area order by abs(own.year - other.year), other.year
        )
),

lessons as (
    select
        year,
        area,
        list(example order by example) as examples
    from pairs
    group by year, area
    -- A fit to fewer people would rest on its priors.
    having sum(published_untested) >= least(min(untested), 50)
),

nation as (
    select count(*) as states from {{ ref('fars_states') }}
    where state != 'PR'
)

select
    year,
    area,
    area = 'US' and coalesce(len(years.state_list), 0) = nation.states as is_national,
    case
        when area = 'PR' then area
        when is_national then '50 states and DC'
        else coalesce(array_to_string(years.state_list, ', '), 'unknown')
    end as states,
    years.unjudged_people,
    years.lacks_police_drinking,
    years.has_published,
    years.is_reference,
    lessons.examples,
    list_sort(list_distinct(list_transform(lessons.examples, lambda example: example['year'])))
        as example_years,
    lessons.examples is not null and not years.has_published as is_emulated,
    lessons.examples is not null and years.has_published
    and (years.has_references or bool_or(is_emulated) over (partition by area))
    and count(lessons.examples) filter (years.has_published) over latest <= 5 as is_backtest,
    not (years.has_published or is_emulated or years.lacks_police_drinking)
    and bool_or(years.has_published) over (partition by area) as changes_method
from years
left join lessons using (year, area)
cross join nation
window latest as (partition by area order by year desc)
order by year, area
