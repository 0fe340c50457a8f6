with shares as (
    select
        *,
        coalesce(categories['state'], 'all') as state
    from {{ ref('int_alcohol__pooled_shares') }}
),

labelled as (
    select
        year,
        area,
        method,
        shares.population,
        shares.breakdown,
        state,
        coalesce(shares.categories['sex'], 'all') as sex,
        coalesce(shares.categories['vehicle_type'], 'all') as vehicle_type,
        coalesce(shares.categories['age_group'], 'all') as age_group,
        coalesce(shares.categories['time_of_day'], 'all') as time_of_day,
        coalesce(shares.categories['crash_type'], 'all') as crash_type,
        coalesce(shares.categories['week_part'], 'all') as week_part,
        coalesce(shares.categories['prior_record'], 'all') as prior_record,
        coalesce(shares.categories['person_type'], 'all') as person_type,
        {{ own_category_columns(var('alcohol_breakdowns').values() | sum(start=[]), 'categories') }}
        shares.band_no,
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
        labels.states,
        nullif(concat_ws(
            '; ', labels.warning,
            case when method != 'published' then {{ unmodelled_warning('column_names') }} end
        ), '') as warning,
        shares.count_low,
        shares.count_high,
        shares.sort_key
    from shares
    inner join {{ ref('int_alcohol__methods') }} as methods using (year, area, method)
    inner join {{ ref('int_alcohol__labels') }} as labels using (year, area, method, state)
    left join {{ ref('check_alcohol__unmodelled') }} using (population, breakdown)
    order by
        year, area, method, shares.population, shares.breakdown, shares.sort_key,
        shares.categories, shares.band_no
)

select * exclude (band_no) from labelled
