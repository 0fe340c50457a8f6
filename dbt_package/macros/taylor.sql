{# Totals, means and ratios with Taylor standard errors, for clusters drawn with replacement within
   strata. `sample` is the whole sample, with the columns `stratum` and `cluster`: clusters that have
   no row in `relation`, or none in a domain, count too. `population` is its column of the number of
   clusters in each stratum's population, for a finite population correction. #}

{% macro taylor_total(relation, value, weight, sample, stratum, cluster, group_by=[], confidence=0.95, lone_cluster='adjust', population=none) -%}
    {%- set y = roadtally._column('taylor_total', 'value', value) -%}
    {{ roadtally._taylor('taylor_total', relation, [roadtally._total_of(y)], weight, sample, stratum, cluster, group_by, confidence, lone_cluster, population) }}
{%- endmacro %}


{% macro taylor_mean(relation, value, weight, sample, stratum, cluster, group_by=[], confidence=0.95, lone_cluster='adjust', population=none) -%}
    {%- set y = roadtally._column('taylor_mean', 'value', value) -%}
    {{ roadtally._taylor('taylor_mean', relation, [roadtally._ratio_of(y, 1)], weight, sample, stratum, cluster, group_by, confidence, lone_cluster, population) }}
{%- endmacro %}


{% macro taylor_ratio(relation, numerator, denominator, weight, sample, stratum, cluster, group_by=[], confidence=0.95, lone_cluster='adjust', population=none) -%}
    {%- set y = roadtally._column('taylor_ratio', 'numerator', numerator) -%}
    {%- set x = roadtally._column('taylor_ratio', 'denominator', denominator) -%}
    {{ roadtally._taylor('taylor_ratio', relation, [roadtally._ratio_of(y, x)], weight, sample, stratum, cluster, group_by, confidence, lone_cluster, population) }}
{%- endmacro %}


{# A statistic is three SQL expressions on a record: its numerator y, its denominator x (none for a
   total), and whether it counts in n. A null adds nothing to a total. #}
{% macro _total_of(y) %}
    {{ return({'y': roadtally.as_double(y), 'x': none, 'counted': 'true'}) }}
{% endmacro %}


{# A record that lacks either value is outside the domain. #}
{% macro _ratio_of(y, x) %}
    {% set is_known = '(' ~ y ~ ') is not null and (' ~ x ~ ') is not null' %}
    {{ return({
        'y': 'case when ' ~ is_known ~ ' then ' ~ roadtally.as_double(y) ~ ' end',
        'x': 'case when ' ~ is_known ~ ' then ' ~ roadtally.as_double(x) ~ ' end',
        'counted': is_known
    }) }}
{% endmacro %}


{# Several statistics in one pass; with more than one, the column `statistic` numbers them from 1.
   A ratio's score is (y - R x) / X, so its variance is (Vyy - 2 R Vxy + R^2 Vxx) / X^2, and no
   second pass is needed once R is known.
   `more` lists further relations, whose groups are in no other. Each is summed by cluster on its own,
   which takes a fraction of the memory that their union would. #}
{% macro _taylor(caller_name, relation, statistics, weight, sample, stratum, cluster, group_by, confidence, lone_cluster, population, more=[]) -%}
    {%- set groups = roadtally._groups(
        caller_name, group_by, ['n', 'estimate', 'se', 'moe', 'low', 'high', 'clusters', 'is_reliable', 'df']
    ) -%}
    {%- set weight = roadtally._column(caller_name, 'weight', weight) -%}
    {%- set stratum = roadtally._column(caller_name, 'stratum', stratum) -%}
    {%- set cluster = roadtally._column(caller_name, 'cluster', cluster) -%}
    {%- do roadtally._check_confidence(caller_name, confidence) -%}
    {%- do roadtally._check_relation(caller_name, 'relation', relation) -%}
    {%- do roadtally._check_relation(caller_name, 'sample', sample) -%}
    {%- set rules = ['adjust', 'average', 'certainty'] -%}
    {%- do roadtally._require(lone_cluster in rules, caller_name, 'lone_cluster', lone_cluster, 'one of ' ~ rules | join(', ')) -%}
    {%- set sums = {'n': [], 'clusters': [], 'y': [], 'x': [], 'yy': [], 'xy': [], 'xx': []} %}

with taylor_strata as (
    select
        {{ stratum }} as stratum,
        {{ roadtally.as_double('count(distinct ' ~ cluster ~ ')') }} as sampled,
        {% if population is none -%}
        1 as unsampled_share
        {%- else -%}
        1 - count(distinct {{ cluster }}) / nullif({{ roadtally.as_double('max(' ~ roadtally._column(caller_name, 'population', population) ~ ')') }}, 0) as unsampled_share
        {%- endif %}
    from {{ sample }}
    group by 1
),

taylor_design as (
    select
        sum(sampled) as all_clusters,
        {{ roadtally.as_double('count(*)') }} as all_strata,
        -- Clusters less strata. If every cluster is alone in its stratum, they are measured from one mean.
        sum(sampled) - case when max(sampled) > 1 then count(*) else 1 end as df,
        count(case when sampled = 1 then 1 end) as lone_strata,
        sum(case when sampled = 1 then unsampled_share else 0 end) as lone_share
    from taylor_strata
),

taylor_clusters as (
    {%- for part in [relation] + more %}
    select
        {{ groups.aliases }}
        {% for statistic in statistics -%}
        count(counted_{{ loop.index }}) as n_{{ loop.index }},
        sum(y_{{ loop.index }}) as y_{{ loop.index }},
        {% if statistic.x is not none %}sum(x_{{ loop.index }}) as x_{{ loop.index }},{% endif %}
        {% endfor -%}
        stratum,
        cluster_id
    from (
        select
            {{ groups.renamed }}
            {% for statistic in statistics -%}
            case when {{ statistic.counted }} then 1 end as counted_{{ loop.index }},
            {{ weight }} * ({{ statistic.y }}) as y_{{ loop.index }},
            {% if statistic.x is not none %}{{ weight }} * ({{ statistic.x }}) as x_{{ loop.index }},{% endif %}
            {% endfor -%}
            {{ stratum }} as stratum,
            {{ cluster }} as cluster_id
        from {{ part }}
        where {{ weight }} <> 0
    ) as taylor_records
    group by {{ groups.aliases }}stratum, cluster_id
    {{ 'union all' if not loop.last }}
    {%- endfor %}
),

taylor_stratum_sums as (
    select
        {{ groups.aliases }}
        {% for statistic in statistics -%}
        {%- set i = loop.index -%}
        {%- set terms = {'n': 'n_' ~ i, 'clusters': 'case when n_' ~ i ~ ' > 0 then 1 else 0 end', 'y': 'y_' ~ i, 'yy': 'y_' ~ i ~ ' * y_' ~ i} -%}
        {%- if statistic.x is not none -%}
            {%- do terms.update({'x': 'x_' ~ i, 'xy': 'x_' ~ i ~ ' * y_' ~ i, 'xx': 'x_' ~ i ~ ' * x_' ~ i}) -%}
        {%- endif -%}
        {%- for name, columns in sums.items() -%}
            {%- do columns.append(name ~ '_' ~ i if name in terms else roadtally.as_double('null')) -%}
            {%- if name in terms %}coalesce(sum({{ terms[name] }}), 0) as {{ name }}_{{ i }}, {% endif -%}
        {%- endfor %}
        {% endfor -%}
        -- Records without a cluster leave the standard error null.
        case when count(cluster_id) = count(*) then count(*) end as seen,
        stratum
    from taylor_clusters
    group by {{ groups.aliases }}stratum
),

taylor_by_statistic as (
    select
        {{ groups.aliases }}
        position_ as statistic,
        {% for name, columns in sums.items() -%}
        {{ roadtally._at_position(columns) }} as {{ name }},
        {% endfor -%}
        seen,
        sampled,
        unsampled_share,
        -- Under 'adjust' a lone cluster is measured from the mean of all clusters, not from itself.
        case
            when sampled > 1 then unsampled_share * sampled / (sampled - 1)
            else {{ 'unsampled_share' if lone_cluster == 'adjust' else 0 }}
        end as factor,
        case when sampled > 1 then 1 / sampled else 0 end as centring
    from taylor_stratum_sums
    cross join {{ roadtally._positions(statistics | length) }}
    left join taylor_strata on taylor_stratum_sums.stratum = taylor_strata.stratum
),

taylor_domains as (
    select
        {{ groups.aliases }}
        statistic,
        cast(sum(n) as bigint) as n,
        cast(sum(clusters) as bigint) as clusters,
        sum(y) as y,
        sum(x) as x,
        sum(factor * (yy - centring * y * y)) as vyy,
        sum(factor * (xy - centring * x * y)) as vxy,
        sum(factor * (xx - centring * x * x)) as vxx,
        sum(factor * yy) as magnitude,
        sum(case when sampled = 1 then unsampled_share * y else 0 end) as lone_y,
        min(case when seen <= sampled and unsampled_share >= 0 then 1 else 0 end) as is_in_sample
    from taylor_by_statistic
    group by {{ groups.aliases }}statistic
)

{%- set lone_shift = ' + @y / @all_clusters * (@lone_share * @y / @all_clusters - 2 * @lone_y)' %}
{%- set lone_scale = ' * @all_strata / nullif(@all_strata - @lone_strata, 0)' %}

select
    {{ groups.restored }}
    {{ 'statistic,' if statistics | length > 1 }}
    n,
    estimate,
    se,
    moe,
    estimate - moe as low,
    estimate + moe as high,
    clusters,
    {{ roadtally._is_reliable_estimate('clusters', 'estimate', 'se') }} as is_reliable,
    df
from {{ roadtally._apply_steps('taylor_domains cross join taylor_design', [
    {'estimate': 'case when @x is null then @y else @y / nullif(@x, 0) end'},
    {
        'scatter': 'case when @x is null then @vyy' ~ (lone_shift if lone_cluster == 'adjust' else '')
            ~ ' else @vyy - 2 * @estimate * @vxy + @estimate * @estimate * @vxx end'
    },
    {
        'spread': 'case when @is_in_sample = 0 or @all_clusters < 2 then null'
            ~ ' when @clusters = 1 and @x is not null then 0'
            ~ ' else sqrt(case when @scatter <= 1e-14 * @magnitude then 0 else @scatter end'
            ~ (lone_scale if lone_cluster == 'average' else '')
            ~ ') / nullif(abs(coalesce(@x, 1)), 0) end'
    },
    {'se': roadtally._unless_single('@spread', '@clusters')},
    {'moe': roadtally._critical_value('@df', confidence) ~ ' * @se'}
]) }}
{%- endmacro %}


{# One cluster cannot differ from itself, so its standard error of 0 means unknown, not exact. #}
{% macro _unless_single(se, clusters) -%}
    case when {{ clusters }} > 1 or {{ se }} > 0 then {{ se }} end
{%- endmacro %}


{# What a margin of error is in standard errors: Student's t to three decimals, as agencies print
   it. FHWA's margins are 1.96 SE. #}
{% macro _critical_value(df, confidence) -%}
    (round(1000 * {{ roadtally.t_quantile(df, confidence) }}) / 1000)
{%- endmacro %}


{# Thin: fewer than 30 clusters, or a standard error of 0 or above 30% of the estimate. #}
{% macro _is_reliable_estimate(clusters, estimate, se) -%}
    coalesce({{ clusters }} >= 30 and {{ se }} > 0 and {{ se }} <= 0.3 * abs({{ estimate }}), false)
{%- endmacro %}
