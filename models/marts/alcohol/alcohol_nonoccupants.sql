{% set pooling = imputed_formula(
    roadtally._share_formula(roadtally._in_band('@bac', 1), '@weight', '1', var('confidence')),
    {'bacs': 'in_cell', 'weight': 'weight'}, var('imputations')
) %}

with years as (
    select * from {{ ref('int_alcohol__methods') }}
    where has_tables and (state != 'all' or (area = 'US' and length(states) > 2))
),

killed as (
    select
        year,
        area,
        people.state,
        people.person_type,
        people.preferred_bacs as own_bacs,
        crashes.preferred_driver_bacs as driver_bacs,
        if(row_number() over one_crash = 1, count(*) over one_crash, 0) as killed_together
    from {{ ref('alcohol_people') }} as people
    semi join years using (year, area)
    inner join {{ ref('alcohol_crashes') }} as crashes using (year, area, st_case)
    where
        people.is_killed and people.person_type in ('pedestrian', 'pedalcyclist')
        and people.preferred_bacs is not null and crashes.preferred_driver_bacs is not null
    window one_crash as (partition by year, area, st_case, people.person_type)
),

bands as (
    select
        band,
        band_no,
        low,
        high
    from ({{ band_rows([8]) }})
    where band in ('.00', '.01-.07', '.08+')
    union all
    select
        'all' as band,
        99 as band_no,
        0 as low,
        94 as high
),

-- For each imputation, 1 if the person is in the cell.
cells as (
    select
        killed.* exclude (state, own_bacs, driver_bacs, killed_together),
        wholes.place as state,
        own.band as own_bac,
        driver.band as driver_bac,
        100 * own.band_no + driver.band_no as cell_order,
        -- Those killed in one crash share its drivers, so there the first stands for all.
        cast(if(own.band = 'all', killed.killed_together, 1) as double) as weight,
        list_transform(list_zip(killed.own_bacs, killed.driver_bacs), lambda pair: cast(
            pair[1] between own.low and own.high and pair[2] between driver.low and driver.high
            as tinyint
        )) as in_cell
    from killed
    cross join unnest([killed.state, 'all']) as wholes (place)
    cross join bands as own
    cross join bands as driver
),

{% set keys = 'year, area, state, person_type, own_bac, driver_bac, cell_order' %}
sums as (
    select
        {% for name, aggregate in pooling.inputs.items() %}
            {{ aggregate }} as {{ name }},
        {% endfor %}
        {{ keys }}
    from cells
    group by {{ keys }}
),

pooled as (
    select
        {{ keys }},
        {{ roadtally._as_columns(pooling.results) }}
    from {{ roadtally._apply_steps('sums', pooling.steps) }}
)

select
    year,
    area,
    state,
    pooled.person_type,
    pooled.own_bac,
    pooled.driver_bac,
    cast(pooled.total as bigint) as total,
    pooled.count,
    pooled.count_low,
    pooled.count_high,
    pooled.share,
    pooled.se,
    pooled.low,
    pooled.high,
    pooled.wilson_low,
    pooled.wilson_high,
    {{ is_reliable('pooled.is_reliable') }} as is_reliable,
    years.method,
    years.year_status,
    years.states,
    years.warning
from pooled
inner join years using (year, area, state)
where pooled.own_bac != 'all' or pooled.driver_bac != 'all'
order by year, area, state, pooled.person_type, pooled.cell_order
