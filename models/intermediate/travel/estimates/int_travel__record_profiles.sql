select
    categories.level,
    categories.record_no,
    filled.profile_no,
    coalesce(given.profile_no, filled.profile_no) as given_profile_no,
    households.cluster_no,
    households.variance_stratum,
    records.weighted_as,
    records.weighted_no
from {{ ref('int_travel__record_categories') }} as categories
inner join {{ ref('int_travel__profiles') }} as filled using (level, categories)
inner join {{ ref('int_travel__records') }} as records using (level, record_no)
inner join {{ ref('stg_survey__households') }} as households using (household_no)
left join {{ ref('int_travel__profiles') }} as given
    on categories.level = given.level and categories.given_categories = given.categories
