with types as (
    {% for level in ['household', 'person', 'day', 'trip', 'vehicle'] %}
        select
            '{{ level }}' as level,
            column_name,
            data_type
        from {{ columns_of(raw('survey', level ~ 's')) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

preset as (
    select * from {{ ref('stg_survey__preset') }}
),

own as (
    select
        survey.*,
        survey.level as home_level,
        types.data_type,
        roles.role,
        list_contains(list(survey.column_name) over one_level, survey.column_name || '_was_asked')
            as has_universe,
        survey.labels is not null
        and not list_contains(list(survey.column_name) over (), survey.column_name || '_label')
            as has_labels,
        survey.has_blanks and survey.level in ('household', 'person') as has_gaps,
        -- In the NHTS, FHWA's own columns follow the preset's.
        coalesce(
            survey.position >= min(survey.position)
            filter (survey.column_name = 'houseid') over one_level, false
        ) and (select is_nhts from preset) as is_fhwas
    from {{ raw('survey', 'survey_columns') }} as survey
    inner join types using (level, column_name)
    left join {{ ref('column_roles') }} as roles
        on
            survey.level = roles.level
            and regexp_full_match(survey.column_name, roles.pattern)
            and survey.column_name != 'day_id'
            and not (select is_nhts from preset)
    window one_level as (partition by survey.level)
),

margin_parts as (
    select * from {{ ref('int_travel__margin_parts') }}
),

breakdown_parts as (
    select
        unnest(parts) as column_name,
        100 * position + generate_subscripts(parts, 1) as position
    from {{ ref('config_travel__breakdowns') }}
),

measure_columns as (
    select
        is_own,
        unnest(column_names) as column_name,
        100 * measure_no + generate_subscripts(column_names, 1) as position,
        summed
    from {{ raw('survey', 'survey_measures') }}
),

-- The columns that a record takes from its parents if it has none of that name, in their order.
passed_down (only_level, column_name, position) as (
    select
        'person',
        column_name,
        1e6 + row_number() over (order by margin, position)
    from margin_parts
    where level = 'person'
    union all
    select
        null,
        column_name,
        2e6 + position
    from breakdown_parts
    union all
    select
        null,
        column_name,
        3e6 + position
    from {{ ref('config_travel__public_keys') }}
    union all
    select
        null,
        column_name,
        4e6 + position
    from measure_columns
    where is_own
    union all
    select
        'trip',
        column_name,
        5e6
    from {{ columns_of(raw('survey', 'trip_factors')) }}
    where column_name != 'factor'
),

parents (level, home_level, distance) as (
    values
    ('person', 'household', 1),
    ('vehicle', 'household', 1),
    ('trip', 'person', 1),
    ('trip', 'household', 2)
),

inherited as (
    select distinct on (parents.level, own.column_name) -- noqa: LT09
        own.* replace (parents.level as level, passed_down.position as position, null as role)
    from passed_down
    inner join parents on parents.level = coalesce(passed_down.only_level, parents.level)
    inner join own on parents.home_level = own.level and passed_down.column_name = own.column_name
    where (parents.level, own.column_name) not in (
        select (present.level, present.column_name) from own as present
    )
    order by parents.level, own.column_name, parents.distance, passed_down.position
),

for_hot_deck as (
    select column_name from margin_parts
    where is_raked
    union
    select lower(trim(unnest(cast({{ as_json(var('impute') or []) }} as varchar[])))) as column_name
)

select
    * exclude (has_blanks, has_gaps),
    column_name = 'stratum' or column_name in (from for_hot_deck) as is_for_hot_deck,
    has_gaps and column_name in (from for_hot_deck) as may_be_filled,
    column_name in (select parts.column_name from breakdown_parts as parts) as is_breakdown,
    column_name in (select listed.column_name from measure_columns as listed) as is_measured,
    coalesce(
        column_name in (select listed.summed from measure_columns as listed), false
    ) as is_summed,
    column_name in (
        select measure_columns.column_name from measure_columns
        union all
        select passed_down.column_name from passed_down
        union all
        select margin_parts.column_name from margin_parts
        union all
        from for_hot_deck
    ) or coalesce(role not in ('weight', 'cluster', 'completeness'), false) as is_used
from (
    select * from own
    union all by name
    select * from inherited
)
order by level, position, column_name
