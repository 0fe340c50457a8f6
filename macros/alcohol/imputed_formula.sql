{# A formula of the package (see its imputed.sql) on records that hold their BACs in lists. It returns
   `inputs`, which are aggregates over a group's records, and the `steps` and `results` that follow.

   `record` has SQL for each @name in the formula's sums, and for the list `bacs`. @bac is one BAC of it.

   A group may have lists of our length and of NHTSA's. Past its end a short list adds its own mean, so
   that each year counts as it does alone. Only the positions that every list has go into a variance. #}
{% macro imputed_formula(formula, record, imputations, has_errors='true') %}
    {% set fewest, most = [imputations | int, nhtsa_imputations()] | sort %}
    {% set length = 'len(' ~ record.bacs ~ ')' %}
    {% set inputs, varying, whole = {'imputations': 'min(' ~ length ~ ')', 'longest': 'max(' ~ length ~ ')'}, {}, {} %}
    {% for name, term in formula.sums.items() %}
        {% set own, short = "@draws[_position]['" ~ name ~ "']", '@short_' ~ name %}
        {% if '@bac' not in term %}
            {% do inputs.update({'all_' ~ name: 'sum(' ~ of_record(term, record) ~ ')'}) %}
            {% do whole.update({name: '@all_' ~ name}) %}
        {% elif fewest == most %}
            {% do varying.update({name: term}) %}
            {% do whole.update({name: own}) %}
        {% else %}
            {% set terms = [] %}
            {% for position in range(1, fewest + 1) %}{% do terms.append(of_record(term, record, position)) %}{% endfor %}
            {% do varying.update({name: term}) %}
            {% do inputs.update({short[1:]: 'sum(' ~ terms | join(' + ') ~ ') filter (where ' ~ length ~ ' = ' ~ fewest ~ ') / ' ~ fewest}) %}
            {% do whole.update({name: 'case when _position <= @imputations then ' ~ own ~ ' else coalesce(' ~ own ~ ' + ' ~ short ~ ', ' ~ own ~ ', ' ~ short ~ ') end'}) %}
        {% endif %}
    {% endfor %}
    {% do inputs.update({'draws': (sums_of_long_lists if are_long(most) else sums_of_short_lists)(varying, record, most)}) %}

    {% set each, moments = {}, {} %}
    {% for kind, summary, count in [('means', 'list_avg', '@longest'), ('spreads', 'list_var_samp', '@imputations')] %}
        {% for moment, expression in formula[kind].items() %}
            {% set values = '@each_' ~ moment %}
            {% do each.update({values[1:]: 'list_transform(@whole_draws[:' ~ count ~ '], lambda _draw: ' ~ fields_of('_draw', expression) ~ ')'}) %}
            {% do moments.update({moment: 'case when list_count(' ~ values ~ ') = ' ~ count
                ~ (' and ' ~ has_errors if 'within' in moment or 'squares' in moment else '') ~ ' then ' ~ summary ~ '(' ~ values ~ ') end'}) %}
        {% endfor %}
    {% endfor %}
    {% set whole_draws = 'list_transform(generate_series(1, @longest), lambda _position: ' ~ as_struct(whole) ~ ')' %}
    {{ return({'inputs': inputs, 'steps': [{'whole_draws': whole_draws}, each, moments] + formula.steps, 'results': formula.results}) }}
{% endmacro %}


{% macro of_record(term, record, position=none) %}
    {% set sql = namespace(text=term | replace('@bac', record.bacs ~ '[' ~ position ~ ']')) %}
    {% for name, expression in record.items() %}{% set sql.text = sql.text | replace('@' ~ name, expression) %}{% endfor %}
    {{ return(sql.text) }}
{% endmacro %}


{# DuckDB takes seconds to plan an aggregate for each of 1,000 positions. #}
{% macro are_long(imputations) %}
    {{ return(imputations > 50) }}
{% endmacro %}


{# A list with a struct of the sums for each imputation. #}
{% macro sums_of_short_lists(terms, record, imputations) -%}
    {%- set sums = {} -%}
    {%- for name, term in terms.items() %}{% do sums.update({name: 'sum(' ~ of_record(term, record, '@') ~ ')'}) %}{% endfor -%}
    {{ by_imputation(as_struct(sums), imputations) }}
{%- endmacro %}


{# The same from one aggregate, which collects the records. They are added up for 25 positions at a
   time, since all at once would take gigabytes. #}
{% macro sums_of_long_lists(terms, record, imputations) -%}
    {%- set fields, sums = {}, {} -%}
    {%- for name in record %}{% do fields.update({name: "_record['" ~ name ~ "']"}) %}{% endfor -%}
    {%- for name, term in terms.items() -%}
        {%- do sums.update({name: 'list_sum(list_transform(_records, lambda _record: cast(' ~ of_record(term, fields, '_position') ~ ' as double)))'}) -%}
    {%- endfor -%}
    list_transform(
        [list({{ as_struct(dict(record, bacs='try_cast(' ~ record.bacs ~ ' as tinyint[])')) }})],
        lambda _records: list_reduce(
            repeat([cast([] as struct({{ terms | join(' double, ') }} double)[])], {{ 2 + (imputations - 1) // 25 }}),
            lambda _done, _next: _done || list_transform(range(len(_done) + 1, len(_done) + 26), lambda _position: {{ as_struct(sums) }})
        )
    )[1]
{%- endmacro %}
