{% set wanted = ref('int_travel__public_columns') %}
{% set marts = [ref('travel_households'), ref('travel_people'), ref('travel_trips')] %}

with given as (
    select
        'population' as level,
        column_name,
        column_name as rules_of,
        cast(count_no as varchar) as household_id,
        cast(null as varchar) as person_id,
        cast(null as varchar[]) as trip_key,
        value,
        value as code
    from {{ ref('stg_survey__population_counts') }}
    {% for one in rows_of(wanted, 'from ' ~ wanted) %}
        {% set follows = one.column_name.endswith('_label') and one.coarsened_as not in (none, one.column_name) %}
        union all
        select
            '{{ one.level }}' as level,
            {{ text(one.column_name) }} as column_name,
            {{ text(one.coarsened_as or one.stem) }} as rules_of,
            household_id,
            {{ 'person_id' if one.depth > 1 else 'null' }} as person_id,
            {{ '[day_id, trip_id]' if one.depth > 2 else 'null' }} as trip_key,
            cast({{ quoted(one.read_from) }} as varchar) collate "binary" as value,
            cast({{ quoted(one.stem if follows else one.read_from) }} as varchar) collate "binary"
                as code
        from {{ marts[one.depth - 1] }}
    {% endfor %}
),

codes as (
    select distinct
        column_name,
        rules_of,
        code,
        try_cast(code as double) as number
    from given
),

rules as (
    select * from {{ ref('config_travel__coarsening') }}
),

meant as (
    select
        codes.column_name,
        codes.rules_of,
        codes.code,
        coalesce(grouped.label, cuts.label) as label,
        codes.code is not null and cuts.label is null and codes.rules_of in (
            select rules.column_name from rules where rules.at_least is not null
        ) as cannot_be_cut,
        renamed.new_category
    from codes
    left join rules as grouped
        on codes.rules_of = grouped.column_name and lower(codes.code) = grouped.value
    left join rules as cuts
        on
            codes.rules_of = cuts.column_name
            and codes.number >= cuts.at_least
            and coalesce(codes.number < cuts.below, true)
    left join {{ raw('survey', 'merges') }} as renamed
        on codes.column_name = renamed.margin and codes.code = renamed.category
),

shown as (
    select
        given.* exclude (rules_of, code),
        given.value as answer,
        coalesce(meant.label, given.value) as public_value,
        coalesce(meant.new_category, given.value) as raked_value,
        meant.cannot_be_cut
    from given
    inner join meant
        on
            given.column_name = meant.column_name
            and given.rules_of = meant.rules_of
            and given.code is not distinct from meant.code
),

released as (
    select
        shown.*,
        listed.is_weight,
        count(distinct shown.public_value) over (partition by level, column_name) as categories
    from shown
    inner join {{ wanted }} as listed using (level, column_name)
    where listed.is_released and level != 'household'
),

-- Each file has a weight, so it has rows here. trips.csv shows the people who traveled.
children as (
    select distinct -- noqa: AM07
        'people' as unit,
        household_id,
        person_id,
        cast(null as varchar[]) as trip_key
    from released
    where is_weight
    union all
    select distinct
        'trips' as unit,
        household_id,
        person_id,
        trip_key
    from released
    where is_weight and level = 'trip'
),

-- What anyone can count in the files: rows, rows of each category, and different values.
countable as (
    select -- noqa: AM07
        unit || ' listed' as column_name,
        household_id,
        person_id,
        trip_key,
        to_json((person_id, trip_key)) as item
    from children
    union all
    select
        printf('%ss with %s = %s', level, column_name, public_value) as column_name,
        household_id,
        person_id,
        trip_key,
        to_json((person_id, trip_key)) as item
    from released
    where categories <= 12 and public_value is not null and not is_weight
    union all
    select
        printf('values of %s among %ss', column_name, level) as column_name,
        household_id,
        person_id,
        trip_key,
        to_json(public_value) as item
    from released
    where public_value is not null and not is_weight
),

counts as (
    select
        totals.level,
        countable.column_name,
        countable.household_id,
        if(totals.level = 'person', countable.person_id, null) as of_person,
        count(distinct countable.item) as total
    from countable
    cross join (values ('household'), ('person')) as totals (level)
    where totals.level = 'household' or countable.trip_key is not null
    group by all
),

counted as (
    select distinct
        level,
        column_name
    from counts
),

parents as (
    select distinct
        level,
        household_id,
        person_id
    from shown
    where level in ('household', 'person')
)

select -- noqa: AM07
    *,
    false as is_count
from shown
union all by name
select
    parents.*,
    counted.column_name,
    cast(coalesce(counts.total, 0) as varchar) as answer,
    cast(coalesce(counts.total, 0) as varchar) as public_value,
    true as is_count
from parents
inner join counted using (level)
left join counts
    on
        counted.level = counts.level
        and counted.column_name = counts.column_name
        and parents.household_id = counts.household_id
        and parents.person_id is not distinct from counts.of_person
