with counties as (
    select
        area,
        state,
        nullif(county, 'unknown') as county_fips,
        shares.* exclude (area, state, county, se, low, high),
        smoothed.* exclude (area, state, county)
    from {{ ref('int_alcohol__county_shares') }} as shares
    inner join {{ ref('int_alcohol__county_smoothing') }} as smoothed using (area, state, county)
),

residents as (
    {% if has_product('risk') %}
        select * from {{ ref('stg_vmt__county_population') }}
    {% else %}
        select
            0 as year,
            '' as county_fips,
            0e0 as population
        where false
    {% endif %}
),

exposure as (
    select
        counties.area,
        counties.state,
        county_fips,
        sum(residents.population) as person_years,
        -- Poisson limits on the square root, widened for shared crashes and imputed BACs.
        {{ roadtally._normal_quantile(var('confidence')) }} / 2
        * greatest(min(counties.count_se / sqrt(nullif(counties.count, 0))), 1) as reach
    from counties
    inner join residents using (county_fips)
    where list_contains(counties.whole_years, residents.year)
    group by counties.area, counties.state, county_fips
    having count(*) = min(counties.years) and person_years > 0
)

select
    area,
    state,
    county_fips,
    coalesce(names.county_name, 'county ' || county_fips, 'unknown') as county_name,
    counties.first_year,
    counties.year,
    counties.years,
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
        -- Counties with the same crashes tie, though their sums' last digits may differ.
        when county_fips is not null
            then cast(rank() over (
                partition by area, state, county_fips is null
                order by round(counties.smoothed_share, 10) desc
            ) as integer)
    end as rank,
    counties.own_weight,
    counties.share,
    {{ is_reliable('counties.is_reliable') }} as is_reliable,
    counties.method,
    nullif(concat_ws(
        '; ', counties.warning,
        case
            when counties.first_year + counties.years <= counties.year
                then {{ warning('county_years_left_out') }}
        end,
        case when not counties.is_reliable then {{ warning('small_county') }} end,
        case
            when exposure.person_years is not null and counties.count < 20
                then {{ warning('few_for_rate') }}
        end
    ), '') as warning,
    exposure.person_years / counties.years as population,
    1e5 * counties.total / exposure.person_years as fatalities_per_100k_people,
    1e5 * counties.count / exposure.person_years as impaired_per_100k_people,
    1e5 * power(greatest(sqrt(counties.count) - exposure.reach, 0), 2) / exposure.person_years
        as impaired_per_100k_low,
    1e5 * power(sqrt(counties.count + 1) + exposure.reach, 2) / exposure.person_years
        as impaired_per_100k_high
from counties
left join exposure using (area, state, county_fips)
left join {{ ref('stg_fars__counties') }} as names using (county_fips)
order by area, state, rank, county_fips
