-- Pearson's chi-square of each covariate against response.
with classes as (
    select
        *,
        respondents / addresses as rate,
        sum(respondents) over whole / sum(addresses) over whole as overall_rate
    from {{ ref('int_travel__response_classes') }}
    where kind != 'identifier'
    window whole as (partition by variable)
),

tests as (
    select
        variable,
        kind,
        sum(addresses * pow(rate - overall_rate, 2) / (overall_rate * (1 - overall_rate)))
            as chi_square,
        cast(count(*) - 1 as integer) as df,
        list(rate order by position) filter (position is not null) as rates
    from classes
    where overall_rate > 0 and overall_rate < 1
    group by variable, kind
    having count(*) > 1
)

select
    variable,
    kind,
    chi_square,
    df,
    cast(row_number() over (order by chi_square desc, variable asc) as integer) as rank,
    case
        when rates is null or len(rates) < 2 then 'none'
        when rates = list_sort(rates) then 'rising'
        when rates = list_reverse_sort(rates) then 'falling'
        else 'mixed'
    end as direction
from tests
order by rank
