with groups as (
    select
        group_no,
        coalesce(categories['sex'], 'all') as sex,
        coalesce(categories['vehicle_type'], 'all') as vehicle_type,
        coalesce(categories['age_group'], 'all') as age_group,
        coalesce(categories['time_of_day'], 'all') as time_of_day,
        coalesce(categories['crash_type'], 'all') as crash_type,
        coalesce(categories['week_part'], 'all') as week_part,
        coalesce(categories['prior_record'], 'all') as prior_record,
        coalesce(categories['person_type'], 'all') as person_type,
        {{ own_category_columns(var('alcohol_breakdowns').values() | sum(start=[]), 'categories') }}
        sort_key,
        {{ warning('unmodelled', columns='column_names') }} as unmodelled_warning
    from {{ ref('int_alcohol__groups') }}
    left join {{ ref('check_alcohol__unmodelled') }} using (population, breakdown)
    where subject = 'estimates'
)

select
    year,
    area,
    method,
    shares.population,
    shares.breakdown,
    state,
    groups.* exclude (group_no, sort_key, unmodelled_warning),
    shares.band,
    cast(shares.total as bigint) as total,
    shares.count,
    shares.count_se,
    shares.share,
    shares.se,
    shares.low,
    shares.high,
    shares.df,
    shares.wilson_low,
    shares.wilson_high,
    shares.is_reliable,
    shares.imputation_se,
    shares.imputation_low,
    shares.imputation_high,
    shares.missing_information,
    shares.monte_carlo_se,
    shares.untested_share,
    false as lacks_police_drinking,
    methods.is_preferred,
    methods.states,
    nullif(concat_ws(
        '; ', methods.warning,
        case when methods.series is distinct from 'nhtsa' then groups.unmodelled_warning end
    ), '') as warning,
    shares.count_low,
    shares.count_high,
    groups.sort_key,
    case
        when populations.unit = 'person' then {{ whose_bac('own') }}
        when populations.only_role = 'driver' then {{ whose_bac('drivers') }}
        else {{ whose_bac('anyone') }}
    end as whose_bac
from {{ ref('int_alcohol__pooled_shares') }} as shares
inner join {{ ref('int_alcohol__methods') }} as methods using (year, area, method, state)
inner join groups using (group_no)
inner join {{ ref('alcohol_populations') }} as populations
    on shares.population = populations.population
order by year, area, method, group_no, shares.band_no
