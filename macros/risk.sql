{# Alcohol-impaired is .08 or more, whatever bac_thresholds says: for each imputation, `weight` or 0. #}
{% macro impaired(bacs, weight=1) -%}
    list_transform({{ bacs }}, lambda bac: {{ weight }} * {{ roadtally._in_band('bac', 8) }})
{%- endmacro %}


{# Pools counts. The relation has the keys, st_case, and `events`: what the row adds in each
   imputation. Crashes happen independently, but the people in one do not, so the variance within
   an imputation is the sum of the crashes' squared counts. #}
{% macro pooled_counts(relation, keys) -%}
    {%- set by_imputation -%}
        (
            select {{ keys | join(', ') }}, sum(in_crash) as events, sum(in_crash * in_crash) as variance
            from (
                select {{ keys | join(', ') }}, imputation, sum(added) as in_crash
                from (select *, unnest(events) as added, generate_subscripts(events, 1) as imputation from {{ relation }})
                {# Most crashes add nothing, and need not be told apart. #}
                group by {{ keys | join(', ') }}, imputation, case when added > 0 then st_case end
            )
            group by {{ keys | join(', ') }}, imputation
        )
    {%- endset -%}
    select {{ keys | join(', ') }}, estimate as count, se as count_se, df as count_df
    from ({{ roadtally.rubin_pool(by_imputation, 'events', 'variance', keys, var('confidence')) }})
{%- endmacro %}


{# Adds rate (per 100 million miles), se, low and high to a relation with count, count_se, count_df,
   miles and miles_se. The two are independent, so their relative variances add. The interval is
   symmetric in the logarithm, with Satterthwaite's df; for a count of 0 it is Poisson's. #}
{% macro with_rates(relation) -%}
    select * exclude (count_part, spread, rate_df, width)
    from {{ roadtally._apply_steps(relation, [
        {'rate': '1e8 * @count / @miles', 'count_part': 'pow(@count_se / nullif(@count, 0), 2)'},
        {'spread': 'sqrt(@count_part + pow(@miles_se / @miles, 2))'},
        {'se': 'if(@count = 0, 0, @rate * @spread)', 'rate_df': '@count_df * pow(@spread * @spread / @count_part, 2)'},
        {'width': 'exp(' ~ roadtally.t_quantile('@rate_df', var('confidence')) ~ ' * @spread)'},
        {
            'low': 'if(@count = 0, 0, @rate / @width)',
            'high': 'if(@count = 0, -1e8 * ln(' ~ (1 - var('confidence')) / 2 ~ ') / @miles, @rate * @width)'
        }
    ]) }}
{%- endmacro %}
