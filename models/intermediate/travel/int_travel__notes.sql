{% set households = ref('stg_survey__households') %}
{% set covariates = frame_covariates(ref('int_travel__addresses')) %}

with weights_notes as (
    select
        'weights' as input,
        *,
        true as is_warning
    from {{ side_table('int_travel__weights', 'notes') }}
),

imputed as (
    select
        level || 's' as input,
        column_name,
        'Gaps were filled by hot deck; see travel_imputations.' as note,
        count(*) as row_count,
        min(household_id) as example,
        false as is_warning
    from {{ ref('travel_imputations') }}
    group by level, column_name
),

merged_cells as (
    {% for flag, note in {
        'has_merged_months': 'A stratum had a month without respondents, so its months were weighted as one.',
        'has_merged_days': 'A month had a travel day without respondents, so its days were weighted as one.'
    }.items() %}
        select
            'households' as input,
            'travel_date' as column_name,
            '{{ note }}' as note,
            count(*) as row_count,
            min(households.household_id) as example,
            false as is_warning
        from {{ ref('int_travel__design_steps') }}
        inner join {{ households }} as households using (_row)
        where {{ flag }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

thin_months as (
    select
        'households' as input,
        'travel_date' as column_name,
        'A month has so few respondents that their design weights are over three times the mean, '
        || 'as it stands for a whole month. Move them to another, or leave them out.' as note,
        count(*) as row_count,
        min(household_id) as example,
        true as is_warning
    from (
        select households.household_id
        from {{ ref('int_travel__design_steps') }} as steps
        inner join {{ households }} as households using (_row)
        qualify
            avg(steps.design_weight) over (partition by households._month)
            > 3 * avg(steps.design_weight) over ()
    )
),

lone_clusters as (
    select
        'households' as input,
        'stratum' as column_name,
        'A stratum has one household; its variance follows the setting lone_cluster.' as note,
        count(*) as row_count,
        min(variance_stratum) as example,
        true as is_warning
    from (
        select variance_stratum from {{ households }}
        group by variance_stratum
        having count(*) = 1
    )
),

weekends as (
    select sum(weights.weight) filter (households._day in (1, 7)) / sum(weights.weight) as share
    from {{ ref('int_travel__weights') }} as weights
    inner join {{ households }} as households using (_row)
    where weights.level = 'household' and weights.days = 7
),

days as (
    select
        'households' as input,
        'travel_date' as column_name,
        'Travel days are all weekdays or all weekends, so there are no 7-day trip weights.' as note,
        count(*) as row_count,
        null as example,
        true as is_warning
    from {{ ref('int_travel__runs') }}
    where annual_days is null
    union all
    select
        'households' as input,
        'travel_date' as column_name,
        printf(
            'Weekends carry %.0f%% of the 7-day weight, not 29%%. '
            || 'Set calendar_margins to [day] to balance them.',
            100 * share
        ) as note,
        1 as row_count,
        null as example,
        true as is_warning
    from weekends
    where share < 1 and abs(share - 2 / 7) > 0.03
    union all
    select
        'households' as input,
        'travel_date' as column_name,
        'The travel date is a holiday, and is left out of the 5-day weights.' as note,
        count(*) as row_count,
        min(household_id) as example,
        false as is_warning
    from {{ households }}
    where _day between 2 and 6 and {{ is_one_of('travel_date', var('holidays')) }}
),

unknown_trips as (
    {% for column, category in {'whytrp90': 'purpose', 'trptrans': 'mode'}.items() %}
        select
            'trips' as input,
            '{{ column }}' as column_name,
            'The code gives no {{ category }}, which is then unknown.' as note,
            count(*) as row_count,
            min({{ column }}) as example,
            false as is_warning
        from {{ ref('stg_nhts__trips') }}
        where {{ category }} = 'unknown'
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

columns_set_aside as (
    select
        input,
        column_name,
        note,
        1 as row_count,
        null as example,
        false as is_warning
    from (
        values
        {% for table in ['households', 'persons', 'trips'] %}
            {% for name in column_names(raw('survey', table)) if name in added_columns() %}
                ('{{ table }}', {{ text(name) }}, 'The name is taken, so yours gets input_ first.'),
            {% endfor %}
        {% endfor %}
        {% for name, kind in covariates.items() if kind == 'identifier' %}
            ('sample', {{ text(name) }}, 'It has too many categories to test against response.'),
        {% endfor %}
        (null, null, null)
    ) as set_aside (input, column_name, note)
    where set_aside.input is not null
),

rare_cells as (
    select
        'public files' as input,
        'public_keys' as column_name,
        printf(
            '%d combinations of keys in the %s file are rare, such as %s. '
            || 'travel_rare_cells lists them.',
            count(*), level, min(cell)
        ) as note,
        sum(records) as row_count,
        min(cell) as example,
        true as is_warning
    from {{ ref('travel_rare_cells') }}
    where stage = 'public'
    group by level
),

notes as (
    select * from {{ raw('survey', 'survey_notes') }}
    union all by name
    select * from {{ ref('int_travel__target_notes') }}
    union all by name
    select * from {{ ref('int_travel__measure_notes') }}
    {% for name in [
        'weights_notes', 'imputed', 'merged_cells', 'thin_months', 'lone_clusters', 'days',
        'unknown_trips', 'columns_set_aside', 'rare_cells'
    ] %}
        union all by name
        select * from {{ name }}
    {% endfor %}
)

select * from notes
where row_count > 0
