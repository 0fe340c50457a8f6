with hidden as (
    select
        year,
        area,
        people.tested_bac,
        redrawn.bacs,
        redrawn.probability,
        least(cast(floor(10 * redrawn.probability) as integer), 9) as tenth,
        'validation' as subject,
        struct_pack(
            people.model_class,
            people.state,
            probability_group := printf('%.1f-%.1f', tenth / 10, (tenth + 1) / 10)
        ) as categories
    from {{ ref('int_alcohol__hidden_imputations') }} as redrawn
    inner join {{ ref('int_alcohol__covariates') }} as people
        using (year, area, st_case, veh_no, per_no)
),

labelled as (
    select
        year,
        area,
        breakdown,
        coalesce(group_categories['model_class'], 'all') as model_class,
        coalesce(group_categories['state'], 'all') as state,
        coalesce(group_categories['probability_group'], 'all') as probability_group,
        tested_bac,
        probability,
        unnest(bacs) as bac,
        generate_subscripts(bacs, 1) as imputation
    from ({{ in_breakdowns('hidden', ref('breakdowns'), 'subject') }})
),

alike as (
    select
        * exclude (probability),
        count(*) as people,
        sum(probability) as probabilities,
        sum(power(probability - cast(tested_bac > 0 as integer), 2)) as squared_errors
    from labelled
    group by all
),

imputations as (
    select
        struct_pack(year, area, breakdown, model_class, state, probability_group, band) as figure,
        imputation,
        cast(sum(people) as bigint) as hidden,
        sum(probabilities) / sum(people) as mean_probability,
        sum(squared_errors) / sum(people) as brier_score,
        sum(if(tested_bac >= low, people, 0)) / sum(people) as true_share,
        sum(if(bac >= low, people, 0)) / sum(people) as share,
        -- The true share of these very people is the target, so there is no sampling variance.
        0 as variance
    from alike
    inner join {{ ref('config_alcohol__bands') }} as bands
        on bands.subject = 'estimates' and bands.is_open
    group by figure, imputation
),

pooled as (
    {{ roadtally.rubin_pool('imputations', 'share', 'variance', ['figure'], var('confidence')) }}
)

select
    unnest(figure), -- noqa: AL03
    truth.hidden,
    truth.true_share,
    pooled.estimate as imputed_share,
    pooled.estimate - truth.true_share as bias,
    pooled.imputation_se,
    greatest(pooled.imputation_low, 0) as imputation_low,
    least(pooled.imputation_high, 1) as imputation_high,
    -- The margin is for rounding, where every imputation equals the truth.
    truth.true_share between pooled.imputation_low - 1e-12 and pooled.imputation_high + 1e-12
        as is_covered,
    case when figure['band'] = '.01+' then truth.mean_probability end as mean_probability,
    case when figure['band'] = '.01+' then truth.brier_score end as brier_score,
    case when figure['band'] = '.01+' then truth.true_share * (1 - truth.true_share) end
        as baseline_brier_score,
    methods.states,
    methods.warning
from imputations as truth
inner join pooled using (figure)
inner join {{ ref('int_alcohol__methods') }} as methods
    on
        figure['year'] = methods.year
        and figure['area'] = methods.area
        and figure['state'] = methods.state
where truth.imputation = 1 and methods.method = 'glom'
order by figure
