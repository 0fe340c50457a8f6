with periods as (
    select
        area,
        state,
        min(year) as first_year,
        max(year) as year,
        cast(count(*) as integer) as years,
        array_to_string(list_sort(list(distinct method)), '+') as method,
        bool_or(has_few_tests) as has_few_tests,
        {{ joined_warnings('list(warning)') }} as warning
    from {{ ref('int_alcohol__county_years') }}
    group by area, state
),

counties as (
    select
        area,
        state,
        nullif(county, 'unknown') as county_fips,
        shares.* exclude (area, state, county, se),
        smoothed.* exclude (area, state, county)
    from {{ ref('int_alcohol__county_shares') }} as shares
    inner join {{ ref('int_alcohol__county_smoothing') }} as smoothed using (area, state, county)
)

select
    area,
    state,
    county_fips,
    coalesce(names.county_name, 'county ' || county_fips, 'unknown') as county_name,
    periods.first_year,
    periods.year,
    periods.years,
    cast(counties.total as bigint) as total,
    counties.count,
    counties.count_low,
    counties.count_high,
    counties.smoothed_share,
    counties.se,
    counties.low,
    counties.high,
    counties.state_share,
    counties.state_share not between counties.low and counties.high as differs_from_state,
    case
        when county_fips is not null
            then cast(rank() over (
                partition by area, state, county_fips is null order by counties.smoothed_share desc
            ) as integer)
    end as rank,
    counties.own_weight,
    counties.share,
    counties.is_reliable and not periods.has_few_tests as is_reliable,
    periods.method,
    nullif(concat_ws(
        '; ', periods.warning,
        case
            when periods.first_year + periods.years <= periods.year
                then 'some years of the period are left out, for want of counties or BACs'
        end,
        case
            when not counties.is_reliable then 'too few deaths for share: quote smoothed_share'
        end
    ), '') as warning
from counties
inner join periods using (area, state)
left join {{ ref('stg_fars__counties') }} as names using (county_fips)
order by area, state, rank, county_fips
