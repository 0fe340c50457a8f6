-- From a record to its interval, 2 of 4: add up the indicators of a group, in each imputation by
-- itself. The bands .00, .01-.09 and .10+ give the sums of the report's fpc, spc and tpc.
with memberships as (
    select
        group_no,
        split_no,
        unnest(kinds) as categories
    from {{ ref('int_alcohol__groups') }}
),

sums as (
    select
        year,
        area,
        method,
        group_no,
        threshold,
        sum(weight * records) as total_weight,
        sum(weight * weight * records) as total_squares,
        sum(weight * untested) as untested_weight,
        sum(weight * banded) as banded_weight,
        sum(weight * weight * banded) as banded_squares,
        {{ by_any_imputation('sum(weight * at_or_over[@])', 'at_or_over', var('imputations')) }}
            as weights,
        {{ by_any_imputation(
            'sum(weight * weight * at_or_over[@])', 'at_or_over', var('imputations')
        ) }} as squares
    from {{ ref('int_alcohol__indicators') }}
    inner join memberships using (split_no, categories)
    group by year, area, method, group_no, threshold
    having total_weight > 0
),

-- Everyone who has a band is at or over zero.
at_or_over as (
    select * from sums
    union all
    select
        * replace (
            0 as threshold,
            repeat([cast(banded_weight as double)], len(weights)) as weights,
            repeat([cast(banded_squares as double)], len(squares)) as squares
        )
    from sums
    where threshold = 1
)

-- A band has those who reach its bottom, less those who pass its top.
select
    bottom.year,
    bottom.area,
    bottom.method,
    groups.subject,
    groups.population,
    groups.breakdown,
    groups.category,
    groups.state,
    bands.band,
    bottom.group_no,
    bands.band_no,
    cast(bottom.total_weight as double) as total_weight,
    cast(bottom.total_squares as double) as total_squares,
    cast(bottom.untested_weight as double) as untested_weight,
    list_transform(
        list_zip(bottom.weights, top.weights), lambda pair: pair[1] - coalesce(pair[2], 0)
    ) as band_weights,
    list_transform(
        list_zip(bottom.squares, top.squares), lambda pair: pair[1] - coalesce(pair[2], 0)
    ) as band_squares
from at_or_over as bottom
inner join {{ ref('int_alcohol__groups') }} as groups on bottom.group_no = groups.group_no
inner join {{ ref('config_alcohol__bands') }} as bands
    on groups.subject = bands.subject and bottom.threshold = bands.low
left join sums as top
    on
        bottom.year = top.year and bottom.area = top.area and bottom.method = top.method
        and bottom.group_no = top.group_no and bands.high + 1 = top.threshold
where bands.is_open or top.threshold is not null
