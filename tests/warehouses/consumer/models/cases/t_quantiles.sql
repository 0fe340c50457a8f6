{% for df in [0, 1, 2.5, 9, 1000000] %}
    select
        {{ roadtally.as_double(df) }} as df,
        {{ roadtally.t_quantile(df) }} as t_95,
        {{ roadtally.t_quantile(df, confidence=0.99) }} as t_99
    {{ 'union all' if not loop.last }}
{% endfor %}
