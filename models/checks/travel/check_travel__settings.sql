-- Notes on columns and settings that have no effect.
with unused_weights as (
    select * from {{ ref('int_travel__columns') }}
    where
        role = 'weight'
        and data_type in ('BIGINT', 'DOUBLE')
        and not regexp_matches(column_name, '^(design|published)_|body|vehicle|_(lbs?|kg|pounds)$')
        and level not in (
            select given.level from {{ ref('int_travel__published_weights') }} as given
        )
),

declared as (
    select
        if(is_for_every_column, 'all', column_name) as column_name,
        unnest(plain_values) as plain_value
    from {{ ref('config_travel__missing_values') }}
),

met as (
    select
        unnest(['all', column_name]) as column_name,
        plain_value
    from {{ ref('int_travel__codes') }}
    where is_missing
    union
    -- Reading has blanked those in miles.
    select
        unnest(['all', column_name]) as column_name,
        example as plain_value
    from {{ ref('stg_survey__notes') }}
    where contains(note, 'missing_values')
),

notes (input, column_name, note, row_count, example, is_warning, from_level) as (
    select
        level || 's',
        column_name,
        printf(
            'The column "%s" looks like weights, but is not used. In survey_tables, map it to '
            || 'published_weight to estimate with it%s.',
            regexp_replace(column_name, '^input_(weight)', '\1'),
            if(level = 'household', ', or to design_weight to start the raking from it', '')
        ),
        1,
        null,
        -- Whoever gave design weights has chosen among the columns.
        not exists (
            select 1 from {{ ref('stg_survey__households') }} where design_weight is not null
        ),
        level
    from unused_weights
    union all
    select
        level || 's',
        column_name,
        'A value in missing_values counts as blank.',
        records,
        value,
        false,
        null
    from {{ ref('int_travel__codes') }}
    where is_missing
    union all
    select distinct
        'settings',
        'missing_values',
        printf('No record has the missing value "%s"%s.', plain_value, if(
            column_name = 'all', '', printf(' in "%s"', column_name)
        )),
        1,
        plain_value,
        false,
        null
    from declared
    anti join met using (column_name, plain_value)
    union all
    select
        'settings',
        'holidays',
        'A holiday is nobody''s travel date. On a weekday it still shortens the year.',
        count(*),
        cast(min(travel_date) as varchar),
        false,
        null
    from {{ ref('config_travel__holidays') }}
    anti join {{ ref('int_travel__dates') }} using (travel_date)
    union all
    select
        unnest(levels) || 's',
        column_name,
        printf('The flag is 1 or 2. In a query write %s = 1: SQL takes 2 for true.', column_name),
        1,
        value,
        false,
        null
    from {{ ref('int_travel__values') }}
    where starts_with(column_name, 'is_') and plain_value = '2' and not is_yes
)

select
    *,
    case when is_warning then 'a column of weights is not used' end as label
from notes
where row_count > 0
union all by name
select
    'households' as input,
    column_name,
    printf(
        'The column "%s" looks like clusters, but standard errors take households as sampled one '
        || 'by one. If it is, map it to cluster in survey_tables.', column_name
    ) as note,
    1 as row_count,
    true as is_warning,
    'a column of clusters is not used' as label
from {{ ref('int_travel__columns') }}
where
    role = 'cluster'
    -- Replicates hold the clusters.
    and {{ var('replicate_scale', none) is none }}
    and not exists (
        select 1 from {{ ref('stg_survey__households') }} where cluster_no != household_no
    )
union all by name
select
    level || 's' as input,
    min(column_name) as column_name,
    printf(
        '%d columns such as "%s" look like replicate weights, but standard errors do not use them. '
        || 'If they are, name them as replicates in survey_tables.', count(*), min(column_name)
    ) as note,
    1 as row_count,
    true as is_warning,
    'columns of replicates are not used' as label,
    level as from_level,
    'published' as only_method
from {{ ref('int_travel__columns') }}
semi join {{ ref('int_travel__published_weights') }} using (level)
where
    level in ('household', 'person')
    and data_type in ('BIGINT', 'DOUBLE')
    and regexp_matches(column_name, '(^(rep|repl|replicate|rw)_?|(weight|wgt|wt)\w*)\d+$')
group by level
having count(*) >= 4
union all by name
select distinct
    level || 's' as input,
    'published_weight' as column_name,
    printf('The %ss have neither a published_weight nor targets, and so no figures.', level)
        as note,
    1 as row_count,
    true as is_warning
from {{ ref('int_travel__records') }}
anti join {{ ref('int_travel__published_weights') }} using (level)
where level != 'day' and not (select has_targets from {{ ref('int_travel__design') }})
