{# The alcohol functions: the package's formulas (see its imputed.sql) as aggregates over lists of BACs.
   `bacs`, `threshold` and the like are their parameters. #}

{# SQL for what a formula may read of a record. An argument of the wrong type still binds, so that
   argument_faults can say what is wrong with it. #}
{% macro aggregate_record(bacs, weight, parameters) %}
    {% set list = 'try_cast(' ~ bacs ~ ' as double[])' %}
    {% set record = {'bacs': list, 'weight': as_number(weight), 'known': 'sign(len(' ~ list ~ '))'} %}
    {% if 'threshold' in parameters %}
        {% do record.update({'low': as_number('threshold'), 'high': 'coalesce(' ~ as_number('below') ~ ' - 1, 94)'}) %}
    {% else %}
        {% do record.update({'low': as_number('at_least')}) %}
    {% endif %}
    {% do record.update({'condition': 'try_cast(condition as tinyint)'} if 'condition' in parameters else {}) %}
    {{ return(record) }}
{% endmacro %}


{% macro as_number(parameter) -%}
    try_cast({{ parameter }} as double)
{%- endmacro %}


{% macro is_bac_argument(parameter) -%}
    coalesce({{ roadtally._is_bac(as_number(parameter)) }} and typeof({{ parameter }}) != 'BOOLEAN', false)
{%- endmacro %}


{# Pairs of an aggregate that is true if an argument is wrong, and the code of what it must be. #}
{% macro argument_faults(bacs, weight, record, parameters, fewest, most) %}
    {% set list, below = record.bacs, as_number('below') %}
    {# The sums of short lists read these anyway, so they cost less than list_min and list_max. #}
    {% set each = by_imputation(list ~ '[@]', most)[1:-1] if not are_long(most) else 'list_min(' ~ list ~ '), list_max(' ~ list ~ ')' %}
    {% set faults = [
        ("bool_or(typeof(" ~ bacs ~ ") not like '%]' and typeof(" ~ bacs ~ ") not like '%NULL%')", 'needs_list'),
        (
            'bool_or(list_count(' ~ list ~ ') < len(' ~ list ~ '))'
            ~ ' or min(least(' ~ each ~ ')) < 0 or max(greatest(' ~ each ~ ')) > 94'
            ~ " or bool_or(case when typeof(" ~ bacs ~ ") like '%INT%' then false"
            ~ ' else len(list_filter(' ~ list ~ ', lambda _bac: not ' ~ roadtally._is_bac('_bac') ~ ')) > 0 end)',
            'needs_bacs'
        ),
        (
            'min(len(' ~ list ~ ')) <> max(len(' ~ list ~ ')) and bool_or(len(' ~ list ~ ') not in (' ~ fewest ~ ', ' ~ most ~ '))'
            ~ ' or max(len(' ~ list ~ ')) not between 2 and ' ~ most,
            'needs_one_length'
        ),
        ('bool_or(' ~ weight ~ ' is not null and not coalesce(' ~ record.weight ~ ' >= 0 and isfinite(' ~ record.weight ~ '), false))', 'needs_weight')
    ] %}
    {% set by_parameter = {
        'threshold': [
            ('bool_or(not ' ~ is_bac_argument('threshold') ~ ' or ' ~ as_number('threshold') ~ ' = 0)', 'needs_threshold'),
            (
                'bool_or(below is not null and not coalesce(' ~ below ~ ' > ' ~ as_number('threshold') ~ ' and ' ~ roadtally._is_bac('(' ~ below ~ ' - 1)') ~ ', false))',
                'needs_below'
            )
        ],
        'at_least': [('bool_or(not ' ~ is_bac_argument('at_least') ~ ')', 'needs_at_least')],
        'condition': [("bool_or(typeof(condition) != 'BOOLEAN')", 'needs_condition')]
    } %}
    {% for parameter in parameters %}{% do faults.extend(by_parameter[parameter]) %}{% endfor %}
    {{ return(faults) }}
{% endmacro %}


{# An aggregate: whether the records are people killed, several of whom have one crash's list.

   The lists of alcohol_deaths have a type of their own, which tells for any number of them. A copy may
   lose it, so their values are read too. Ten draws that open with three different positive BACs are
   hardly ever those of two crashes. In 1982 to 2001, 11% of such lists are repeats among deaths, and
   under 0.01% among crashes or people. With half or more, whole files were copied or made up. #}
{% macro are_deaths(list) -%}
    {%- set a, b, c, tenth = list ~ '[1]', list ~ '[2]', list ~ '[3]', list ~ '[10]' -%}
    {#- As a product, which shares the list's elements with the sums. A conjunction would read them again. -#}
    {%- set factors = [a, b, c, a ~ ' - ' ~ b, a ~ ' - ' ~ c, b ~ ' - ' ~ c, tenth ~ ' + 1'] -%}
    {%- set is_drawn = '(' ~ factors | join(') * (') ~ ') != 0' -%}
    {%- set drawn = 'sum(cast(' ~ is_drawn ~ ' as integer))' -%}
    (bool_or(typeof(bacs) = '{{ death_list_type() }}') or coalesce(
        {{ drawn }} - list_unique(list(hash({{ by_imputation(list ~ '[@]', 10)[1:-1] }})) filter (where {{ is_drawn }}))
        between greatest(1, 0.01 * {{ drawn }}) and 0.4 * {{ drawn }},
        false
    ))
{%- endmacro %}


{# What an aggregate can tell of its records from their lists alone. #}
{% macro aggregate_warning(record, parameters) -%}
    {%- set has_condition = 'condition' in parameters -%}
    {%- set left_out = 'count(*) - count(' ~ record.known ~ (' * ' ~ record.condition if has_condition else '') ~ ')' -%}
    {%- set unweighted = 'count(*) - count(' ~ record.weight ~ ')' -%}
    nullif(concat_ws(
        '; ',
        case when {{ left_out }} > 0 then {{ warning('without_bacs_or_condition' if has_condition else 'without_bacs', count=left_out) }} end,
        case when {{ unweighted }} > 0 then {{ warning('without_weight', count=unweighted) }} end
        {%- if 'threshold' in parameters %},
        case when min({{ record.low }}) >= 50 then {{ warning('threshold_in_thousandths') }} end
        {%- endif %}
    ), '')
{%- endmacro %}


{# An aggregate: whether a record is of a year whose imputations had too few tests. It sees only
   lists, so the function stores the digest of each list that no other imputations have. #}
{% macro rests_on_few_tests(bacs) -%}
    {%- set methods, people, crashes = ref('int_alcohol__methods'), ref('alcohol_people'), ref('alcohol_crashes') -%}
    {%- set years = 'select (year, area) from ' ~ methods.render() ~ " where has_few_tests and state = 'all'" -%}
    {%- set query -%}
        select {{ list_digest('list') }}
        from (
            select year, area, unnest([bacs, {{ in_nhtsas_series('preferred_bacs') }}]) as list, unnest([true, false]) as is_ours from {{ people.render() }}
            union all
            select
                year, area,
                unnest([bacs, driver_bacs, {{ in_nhtsas_series('preferred_bacs') }}, {{ in_nhtsas_series('preferred_driver_bacs') }}]),
                unnest([true, true, false, false])
            from {{ crashes.render() }}
        )
        where list is not null
        group by list
        having bool_and(is_ours and (year, area) in ({{ years }}))
        order by all
    {%- endset -%}
    {%- set digests = rows_of(crashes, query) | map('first') | list if rows_of(methods, years) else [] -%}
    {{ 'coalesce(bool_or(' ~ list_digest(bacs) ~ ' in (' ~ (digests | string)[1:-1] ~ ')), false)' if digests else 'false' }}
{%- endmacro %}


{# An aggregate: whether the records hold both NHTSA's imputations and those of a year that falls back on
   glom beside them. The function stores up to 20 lists that are each state's alone in each such year. #}
{% macro mixes_series(bacs) -%}
    {%- set years, people, crashes = ref('int_alcohol__years'), ref('alcohol_people'), ref('alcohol_crashes') -%}
    {%- set changed = 'select (year, area) from ' ~ years.render() ~ ' where changes_method' -%}
    {%- set query -%}
        select is_ours, list(digest order by digest) as digests
        from (
            select {{ list_digest('list') }} as digest, bool_and(is_ours) as is_ours, min((year, state, kind)) as place
            from (
                select
                    year, area, state, unnest([bacs, {{ in_nhtsas_series('preferred_bacs') }}]) as list,
                    unnest([true, false]) as is_ours, role as kind
                from {{ people.render() }}
                union all
                select
                    year, area, state, unnest([driver_bacs, {{ in_nhtsas_series('preferred_driver_bacs') }}]),
                    unnest([true, false]), 'driver'
                from {{ crashes.render() }}
            )
            where list is not null
            group by list
            having len(list_distinct(list)) > 1 and (bool_and(not is_ours) or bool_and(is_ours and (year, area) in ({{ changed }})))
            qualify row_number() over (partition by place order by digest) <= 20
        )
        group by is_ours
    {%- endset -%}
    {%- set sides = dicts_of(crashes, query) if rows_of(years, changed) else [] -%}
    {%- for side in sides if sides[1:] -%}
        coalesce(bool_or({{ list_digest(bacs) }} in ({{ (side.digests | string)[1:-1] }})), false){{ ' and ' if loop.first }}
    {%- else -%}
        false
    {%- endfor -%}
{%- endmacro %}


{% macro list_digest(bacs) -%}
    concat('md5 ', left(md5(cast(try_cast({{ bacs }} as integer[]) as varchar)), 12))
{%- endmacro %}


{# The function `name`. `parameters` are those of threshold, at_least and condition that it has.
   alcohol_death_share names its own list and weight, and knows its deaths' crashes. #}
{% macro imputed_aggregate(name, formula, parameters, bacs='bacs', weight='weight') -%}
    {%- set fewest, most = [var('imputations') | int, nhtsa_imputations()] | sort -%}
    {%- set record = aggregate_record(bacs, weight, parameters) -%}
    {%- set pooling = imputed_formula(formula, record, var('imputations'), has_errors='not @are_deaths') -%}
    {%- set checked_imputations -%}
        case
            {%- for is_wrong, code in argument_faults(bacs, weight, record, parameters, fewest, most) %}
            when {{ is_wrong }} then error({{ warning(code, function=text(name), most=most) }})
            {%- endfor %}
            else {{ pooling.inputs.imputations }}
        end
    {%- endset -%}
    {%- set inputs = dict(
        pooling.inputs,
        imputations=checked_imputations,
        warning=aggregate_warning(record, parameters),
        are_deaths=are_deaths(record.bacs) if bacs == 'bacs' else 'false',
        has_few_tests=rests_on_few_tests(bacs),
        list_name='any_value(alias(' ~ bacs ~ '))'
    ) -%}
    {%- set results = dict(
        formula.results,
        is_reliable=is_reliable(formula.results.is_reliable, '@has_few_tests'),
        whose_bac="case when ends_with(@list_name, 'driver_bacs') then " ~ whose_bac('drivers')
            ~ " when @list_name in ('preferred_bacs', 'published_bacs') then " ~ whose_bac('record') ~ ' end',
        warning="nullif(concat_ws('; ', @warning, case when @are_deaths then " ~ warning('deaths_share_crashes')
            ~ ' end, case when @has_few_tests then ' ~ warning('lists_of_few_tests') ~ " end), '')"
    ) -%}
    {%- if 'condition' in parameters and 'difference' in results -%}
        {%- do inputs.update({'is_mixed': mixes_series(bacs)}) -%}
        {%- for result in ['difference', 'se', 'low', 'high', 'p_value'] -%}
            {%- do results.update({result: 'case when not @is_mixed then ' ~ results[result] ~ ' end'}) -%}
        {%- endfor -%}
        {%- do results.update({'warning': 'case when @is_mixed then ' ~ warning('across_methods') ~ ' else ' ~ results.warning ~ ' end'}) -%}
    {%- endif -%}
    {%- set arguments = [bacs, weight] + parameters | reject('eq', 'condition') | list + (['below'] if 'threshold' in parameters else []) -%}
    case when concat(
        {{ bound_first(arguments) }}
        {#- A condition may hold a subquery itself, which an aggregate in that one could not. #}
        {{ ', any_value(typeof((select condition)))' if 'condition' in parameters }}
    ) != '' then
        {{ steps_as_expression(inputs, pooling.steps, results) }}
    end
{%- endmacro %}
