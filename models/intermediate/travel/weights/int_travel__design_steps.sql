-- The plan's four design steps. The first is in int_travel__frame_counts.
with selected as (
    select
        households.household_no,
        households.stratum,
        -- A survey without dates is one cell.
        coalesce(households.day_of_week, 0) as day,
        coalesce(households.month, 0) as month,
        strata.households as population,
        frame.selection_weight
    from {{ ref('stg_survey__households') }} as households
    inner join {{ ref('stg_survey__sample') }} as sample using (household_id)
    inner join {{ ref('int_travel__frame_counts') }} as frame
        on
            coalesce(sample.stratum, 'all') = frame.stratum
            and dayofweek(sample.mail_date) + 1 is not distinct from frame.mail_day
    inner join {{ ref('stg_survey__strata') }} as strata on frame.stratum = strata.stratum
),

study as (
    select
        count(distinct month) as months,
        count(distinct day) as days,
        (select sum(households) from {{ ref('stg_survey__strata') }}) as population
    from selected
),

-- Step 2: the weights of each stratum and travel day average 1.
levelled as (
    select
        selected.*,
        selection_weight / avg(selection_weight) over (partition by stratum, day) as day_weight,
        -- An empty cell is merged with its neighbours, and counted in the notes.
        count(distinct month) over (partition by stratum) < study.months as has_merged_months,
        count(distinct day) over (partition by month) < study.days as has_merged_days
    from selected
    cross join study
),

-- Step 3: each month stands for the whole stratum.
expanded as (
    select
        levelled.*,
        day_weight * levelled.population * if(has_merged_months, study.months, 1)
        / sum(day_weight) over (partition by stratum, if(has_merged_months, 0, month))
            as month_weight
    from levelled
    cross join study
),

-- Step 4: each national cell of month and day gets its share of the calendar.
balanced as (
    select
        expanded.*,
        month_weight * coalesce(months.days, 1) / if(has_merged_days, 1, study.days)
        / sum(month_weight) over (partition by month, if(has_merged_days, 0, day))
            as calendar_weight
    from expanded
    cross join study
    left join {{ ref('months') }} as months using (month)
)

select
    balanced.household_no,
    balanced.selection_weight,
    balanced.day_weight,
    balanced.month_weight,
    balanced.calendar_weight * study.population / sum(balanced.calendar_weight) over ()
        as design_weight,
    balanced.has_merged_months,
    balanced.has_merged_days
from balanced
cross join study
order by balanced.household_no
