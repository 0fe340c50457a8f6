{%- set names, keys = rate_names(), ['domain', 'split'] -%}
{%- set statistics, diaries = roadtally._rate_statistics(), ref('int_travel__person_days') -%}
{#- In a survey of weekdays, the main weight is the weekday weight. -#}
{%- set years = 'select method, unnest([days, case when days = our_days and method = ' ~ text('computed') ~ ' then 7 end]) as days, annual_days'
    ~ ' from (select distinct method, days, annual_days from ' ~ diaries.render() ~ '), ' ~ ref('int_travel__design').render() -%}
{%- set carried = '_household_id, _unit, _weight, _replicates, _is_supplied' -%}
with {{ checked_arguments(['value', 'per'], ['among']) }},

_units as not materialized (
    select struct_pack(*columns(* exclude ({{ carried }}))) as domain, {{ carried }}
    from query(concat(
        {{ rate_faults(names) }},
        'select ', {{ with_age_in_years(group_columns(rate_groups(names, false)), names) }}, {{ rate_columns() }},
        ' from ', {{ with_parents(per_unit("'travel_days'", "'travel_households'")) }},
        -- SQL would take any number but 0 for true, a flag's 2 for no among them.
        format(
            ' where case when try_cast(({0}) as double) not in (0, 1) then error(''among must be a condition, such as age >= 16.'') else cast(({0}) as boolean) end',
            {{ with_age_in_years("coalesce(among, 'true')", names) }}
        )
    ))
),

_trips as not materialized (
    select struct_pack(*columns(* exclude ({{ carried }}, _y))) as split, {{ carried }},
        {{ finite('_y') }}, not isfinite(_row._y) as _is_infinite
    from query(concat(
        {{ rate_faults(names) }},
        'select ', {{ group_columns(rate_groups(names, true), '_all_trips') }}, {{ rate_columns() }},
        ', cast(', value, ' as double) as _y from ', {{ rate_records() }}
    )) as _row
),

{{ caller_sample(are_splits_of_trips(names) ~ ' and ' ~ are_categories('_trips', 'split', 'group_by')) }},

-- A day's weight is that of an average day, and a trip's stands for all such days.
_year as materialized (
    select case when per = 'household' then 1 else max(_set.annual_days) end as days_in_unit, max(_set.annual_days) = 1 as is_daily
    from unnest(cast(cast({{ stored_rows(diaries, years) }} as json)
        as struct(method varchar, days integer, annual_days double)[])) as _sets (_set)
    where _set.days = {{ days_of(named_weight()) }} and (_set.method = 'published') = starts_with({{ actual_weight("'trip'") }}, 'published')
),

_given as not materialized (
    select _trips.*, _units.domain, 0 as _x, null as _kind from _trips inner join _units using (_household_id, _unit)
    union all by name
    select *, 0 as _y, coalesce(
        (select days_in_unit from _year), error('There are no days with this weight. travel_weight_summary lists the weights that there are: 5 days is ''preferred_weight_5day''. Without that one, pick a person''s weekdays with among.')
    ) as _x
    from _units
),

_records as not materialized ({{ in_sample('_given') }}),

_rows as not materialized ({{ roadtally._rate_rows(
    '(from _records where split is not null)', 'y', 'weight_', '(from _records where split is null)', 'x', 'weight_',
    ['domain', 'household', 'variance_stratum', '_replicates', 'weight_'], ['split']
) }}),

{{ with_errors(
    roadtally._rates(function_taylor('_rows', statistics, keys), keys | join(', ')), keys, '_rows',
    roadtally._weighted_estimate(statistics[0], 'weight_'), ['value', 'among'],
    own_warning='case when list_has_any(' ~ columns_in('value') ~ ', list_filter(' ~ names.units ~ ', lambda _name: not list_contains(' ~ names.both ~ ', _name)))'
        ~ ' then ' ~ warning('value_is_no_filter') ~ ' end'
) }}

{{ function_results(
    'unnest(split), ' ~ figure_columns() ~ ', units, '
    ~ per_unit("'person and day'", "case when per = 'household_day' or (select is_daily from _year) then 'household and day' else 'household and year' end") ~ ' as unit',
    keys
) }}
