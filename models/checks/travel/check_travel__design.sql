-- Settings and tables that do not fit the survey.
with design as (
    select
        *,
        (
            select count(published_replicate_weights) from {{ ref('stg_survey__households') }}
        ) + (
            select count(published_replicate_weights) from {{ ref('stg_survey__persons') }}
        ) > 0 as has_replicates
    from {{ ref('int_travel__design') }}
),

households as (
    select
        bool_or(cluster_no != household_no) as has_clusters,
        count(day_of_week) < count(*) as lacks_dates
    from {{ ref('stg_survey__households') }}
),

margins as (
    select * from {{ ref('int_travel__margin_parts') }}
),

conflicts as (
    select
        unnest([ -- noqa: AL03
            {% for name, is_set in {
                'replicates': var('replicates') | int > 0,
                'calibration': var('calibration') != 'sequential',
                'weight_bounds': var('weight_bounds', none) is not none,
                'impute': var('impute', none) is not none
            }.items() if is_set %}
                ('needs_targets', '{{ name }}', not has_targets),
            {% endfor %}
            (
                if(has_replicates, 'needs_replicate_scale', 'scale_without_replicates'), 'all',
                has_replicates = {{ var('replicate_scale', none) is none }}
            ),
            (
                'intervals_without_replicates', 'all',
                {{ var('intervals', none) == 'replicates' and not var('replicates') }}
                and not has_replicates
            ),
            (
                'finite_population_of_clusters', 'all',
                has_clusters and {{ var('finite_population') | as_bool }}
            ),
            (
                'calendar_of_diaries', 'all',
                has_days and {{ 'day' in (var('calendar_margins', none) or []) }}
            ),
            (
                'calendar_without_dates', 'all',
                lacks_dates and {{ not not var('calendar_margins', none) }}
            ),
            (
                'no_complete_day', 'all',
                (select not bool_or(is_complete) from {{ ref('stg_survey__days') }})
            ),
            (
                'two_trip_factors', 'all',
                {{ var('purpose_factors') | as_bool }}
                and exists (from {{ raw('survey', 'trip_factors') }})
            ),
            (
                'holidays_without_dates', 'all',
                exists (from {{ ref('config_travel__holidays') }})
                and (
                    select count(*) > 0 and count(travel_date) = 0
                    from {{ ref('int_travel__dates') }}
                )
            )
        ]) as conflict
    from design
    cross join households
),

breakdowns as (
    select * from {{ ref('config_travel__breakdowns') }}
    where is_own
),

levels as (
    select list(column_name) as column_names
    from {{ ref('int_travel__columns') }}
    where level != 'day'
    group by level
),

problems (code, column_name, example) as (
    select
        conflict[1],
        conflict[2],
        null
    from conflicts
    where conflict[3]
    union all
    select
        'unknown_soft_margin',
        as_given,
        (select coalesce(string_agg(distinct margin, ', ' order by margin), 'none') from margins)
    from unnest(cast({{ as_json(var('soft_margins')) }} as varchar[])) as soft (as_given)
    where as_given not in (select unnest(soft_names) from margins)
    union all
    select distinct
        'holidays_use_up_the_year',
        'all',
        printf('%g', given.annual_days)
    from {{ ref('int_travel__day_sets') }} as sets
    inner join {{ ref('config_travel__day_sets') }} as given using (days)
    -- With a week or less, the weights stand for an average day or week.
    where sets.annual_days < given.annual_days and (sets.annual_days <= 0 or given.annual_days <= 7)
    union all
    select
        'margin_without_column',
        column_name,
        margin
    from margins
    anti join {{ ref('int_travel__columns') }} using (level, column_name)
    where margin != 'total' and not is_calendar
    union all
    select
        'breakdown_without_column',
        'all',
        as_given
    from breakdowns
    anti join levels on list_has_all(levels.column_names, breakdowns.parts)
    union all
    select
        'breakdown_of_taken_name',
        'all',
        part
    from (select trim(unnest(string_split(lower(as_given), '+'))) as part from breakdowns)
    where part in (
        'total', 'method', 'days', 'measure', 'breakdown', 'n', 'estimate', 'se', 'moe', 'low',
        'high', 'clusters', 'is_reliable', 'is_preferred', 'replicate_se', 'approximate_se',
        'design_effect', 'warning', 'interval_method', 'df'
    )
)

select * from problems
-- Under --empty there is no survey to check them against.
where exists (select 1 from {{ ref('stg_survey__households') }})
