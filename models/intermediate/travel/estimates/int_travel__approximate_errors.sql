-- The shortcut takes N as known, which the number of trips is not.
with tables as (
    select table_no from {{ ref('int_travel__tables') }}
    where is_mean or unit != 'trip'
),

sums as (
    select
        table_no,
        group_no,
        method,
        days,
        is_mean,
        count(*) as group_n,
        sum(weight) as group_w,
        sum(weight * weight) as group_ww,
        coalesce(sum(weight * value), 0) as wy,
        coalesce(sum(weight * value * value), 0) as wyy
    from {{ ref('int_travel__group_values') }}
    semi join tables using (table_no)
    where value is not null or not is_mean
    group by all
    -- In one order, so that the last digits of the sums below repeat.
    order by all
),

-- A mean is one over its group. A total is the population times a mean over the whole sample.
sizes as (
    select
        *,
        if(is_mean, group_n, sum(group_n) over whole) as n,
        if(is_mean, group_w, sum(group_w) over whole) as w,
        if(is_mean, group_ww, sum(group_ww) over whole) as ww
    from sums
    window whole as (partition by table_no, method, days)
)

-- The plan's p (1 - p) / (n - 1) x (N - n) / N x UWE, with any variable's variance for p (1 - p).
select
    table_no,
    group_no,
    method,
    days,
    if(wyy * w > wy * wy * (1 + 1e-12), wyy / w - pow(wy / w, 2), null)
    / nullif(n - 1, 0) * greatest(w - n, 0) / w * if(is_mean, 1, w * w) as simple_variance,
    1 + (n * ww / (w * w) - 1) * n / nullif(n - 1, 0) as uwe,
    sqrt(simple_variance * uwe) as approximate_se
from sizes
