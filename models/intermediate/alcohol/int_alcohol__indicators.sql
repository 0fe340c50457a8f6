-- From a record to its interval, 1 of 4: is its BAC at or over a threshold, in each imputation?
-- Records that are alike in all else are counted together.
{% set at_once = 1 if are_long(var('imputations') | int) else 4 %}

with records as (
    select * from {{ ref('int_alcohol__records') }}
    union all by name
    select * from {{ ref('int_alcohol__sheet_records') }}
),

thresholds as (
    select
        split_no,
        bands.low,
        dense_rank() over (partition by split_no order by bands.low) - 1 as place
    from {{ ref('config_alcohol__breakdowns') }}
    inner join {{ ref('config_alcohol__bands') }} as bands using (subject)
    where bands.is_open
),

-- One pass over the records serves several thresholds.
passes as (
    select
        split_no,
        {% for no in range(at_once) %}
            max(low) filter (place % {{ at_once }} = {{ no }}) as threshold_{{ no }},
        {% endfor %}
        place // {{ at_once }} as pass
    from thresholds
    group by split_no, pass
),

counts as (
    select
        year,
        area,
        method,
        split_no,
        categories,
        cast(weight as integer) as weight,
        pass,
        count(*) as records,
        count_if(is_untested) as untested,
        count_if(has_band) as banded,
        [sum(chance_01), sum(chance_10)] as chances,
        [
            {% for no in range(at_once) %}
                struct_pack(
                    threshold := max(threshold_{{ no }}),
                    at_or_over := {{ by_any_imputation(
                        'count_if(bacs[@] >= threshold_' ~ no ~ ')', 'bacs', var('imputations')
                    ) }}
                ){{ ',' if not loop.last }}
            {% endfor %}
        ] as by_threshold
    from records
    inner join passes using (split_no)
    group by all
),

both_kinds as (
    select
        * exclude (pass, chances, by_threshold),
        unnest(by_threshold, recursive := true) -- noqa: AL03
    from counts
    -- The 1986 method has chances of .01+ and .10+, for the very records that Roadtally imputes.
    union all by name
    select
        * exclude (pass, chances, by_threshold) replace ('discriminant' as method),
        unnest([1, 10]) as threshold,
        [unnest(chances)] as at_or_over
    from counts
    where method = 'glom' and pass = 0 and chances[1] is not null
)

select
    * replace (
        cast(records as integer) as records,
        cast(untested as integer) as untested,
        cast(banded as integer) as banded
    )
from both_kinds
where threshold is not null
