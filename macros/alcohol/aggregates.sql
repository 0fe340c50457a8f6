{# The alcohol functions: the package's formulas (see its imputed.sql) as aggregates over lists of BACs.
   `bacs`, `threshold` and the like are their parameters. #}

{# SQL for the formulas' arguments. `@bac` stands for the BAC of one imputation. An argument of the
   wrong type still binds, so that argument_faults can say what is wrong with it. #}
{% macro aggregate_terms(bacs='bacs', weight='weight') %}
    {% set list = 'try_cast(' ~ bacs ~ ' as double[])' %}
    {{ return({
        'bacs': bacs,
        'list': list,
        'given_weight': weight,
        'weight': as_number(weight),
        'known': 'sign(len(' ~ list ~ '))',
        'condition': 'try_cast(condition as tinyint)',
        'in_band': 'case when below is null then ' ~ roadtally._in_band('@bac', as_number('threshold'))
            ~ ' else ' ~ roadtally._in_band('@bac', as_number('threshold'), as_number('below') ~ ' - 1') ~ ' end'
    }) }}
{% endmacro %}


{% macro as_number(parameter) -%}
    try_cast({{ parameter }} as double)
{%- endmacro %}


{% macro is_bac_argument(parameter) -%}
    coalesce({{ roadtally._is_bac(as_number(parameter)) }} and typeof({{ parameter }}) != 'BOOLEAN', false)
{%- endmacro %}


{# For each parameter, an aggregate that is true if it is wrong, and what it must be. #}
{% macro argument_faults(terms, fewest, most) %}
    {% set list, below = terms.list, as_number('below') %}
    {# The sums read these anyway, so they cost less than list_min and list_max. #}
    {% set each = list ~ '[' ~ range(1, most + 1) | join('], ' ~ list ~ '[') ~ ']' %}
    {% set lists = 'a list of BACs in whole hundredths, 0 to 94, such as the column preferred_bacs (without quotes)' %}
    {{ return({
        'bacs': [
            ["bool_or(typeof(" ~ terms.bacs ~ ") not like '%]' and typeof(" ~ terms.bacs ~ ") not like '%NULL%')", 'its first argument to be ' ~ lists],
            [
                'bool_or(list_count(' ~ list ~ ') < len(' ~ list ~ '))'
                ~ ' or min(least(' ~ each ~ ')) < 0 or max(greatest(' ~ each ~ ')) > 94'
                ~ " or bool_or(case when typeof(" ~ terms.bacs ~ ") like '%INT%' then false"
                ~ ' else len(list_filter(' ~ list ~ ', lambda _bac: not ' ~ roadtally._is_bac('_bac') ~ ')) > 0 end)',
                lists
            ],
            [
                'min(len(' ~ list ~ ')) <> max(len(' ~ list ~ ')) and bool_or(len(' ~ list ~ ') not in (' ~ fewest ~ ', ' ~ most ~ '))'
                ~ ' or max(len(' ~ list ~ ')) not between 2 and ' ~ most,
                'lists of one length, from 2 to ' ~ most
            ],
            [
                'bool_or(' ~ terms.given_weight ~ ' is not null and not coalesce(' ~ terms.weight ~ ' >= 0 and isfinite(' ~ terms.weight ~ '), false))',
                'a weight of 0 or more, such as fatalities'
            ]
        ],
        'threshold': [
            [
                'bool_or(not ' ~ is_bac_argument('threshold') ~ ' or ' ~ as_number('threshold') ~ ' = 0)',
                'a threshold from 1 to 94, in hundredths of g/dL: 8 for .08'
            ],
            [
                'bool_or(below is not null and not coalesce(' ~ below ~ ' > ' ~ as_number('threshold') ~ ' and ' ~ roadtally._is_bac('(' ~ below ~ ' - 1)') ~ ', false))',
                'below to be above the threshold, in hundredths of g/dL: for .05-.07, give 5 and below := 8'
            ]
        ],
        'at_least': [['bool_or(not ' ~ is_bac_argument('at_least') ~ ')', 'at_least from 0 to 94, in hundredths of g/dL: 1 for .01']],
        'condition': [["bool_or(typeof(condition) != 'BOOLEAN')", "a condition that is true or false, such as sex = 'male' (without quotes around it)"]]
    }) }}
{% endmacro %}


{# An aggregate: whether the lists are those of alcohol_deaths, which have a type of their own for this.
   alcohol_death_share names them itself, and knows their crashes. #}
{% macro are_deaths(bacs) -%}
    {{ "bool_or(typeof(bacs) = '" ~ death_list_type() ~ "')" if bacs == 'bacs' else 'false' }}
{%- endmacro %}


{# What an aggregate can tell of its records from their lists alone. #}
{% macro aggregate_warning(terms, checked) -%}
    {%- set left_out = 'count(*) - count(' ~ terms.known ~ (' * ' ~ terms.condition if 'condition' in checked else '') ~ ')' -%}
    nullif(concat_ws(
        '; ',
        case when {{ left_out }} > 0 then concat({{ left_out }}, ' records without BACs{{ ' or with a null condition' if 'condition' in checked }} are left out') end,
        {% if 'threshold' in checked -%}
        case when min({{ as_number('threshold') }}) >= 50 then 'the threshold is in hundredths: 8 for .08' end,
        {% endif -%}
        case when {{ are_deaths(terms.bacs) }}
            then 'no errors are given, as deaths share crashes: use alcohol_death_share, or crashes with weight := fatalities'
        end
    ), '')
{%- endmacro %}


{# An aggregate: whether a record is of a year whose imputations had too few tests. It sees only
   lists, so the function stores the digest of each list that no other imputations have. #}
{% macro rests_on_few_tests(bacs) -%}
    {%- set methods, people, crashes = ref('int_alcohol__methods'), ref('alcohol_people'), ref('alcohol_crashes') -%}
    {%- set years = 'select (year, area) from ' ~ methods.render() ~ ' where has_few_tests' -%}
    {%- set query -%}
        select {{ list_digest('list') }}
        from (
            select year, area, unnest([bacs, published_bacs]) as list, unnest([true, false]) as is_ours from {{ people.render() }}
            union all
            select year, area, unnest([bacs, driver_bacs, published_bacs, published_driver_bacs]), unnest([true, true, false, false])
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


{% macro list_digest(bacs) -%}
    concat('md5 ', left(md5(cast(try_cast({{ bacs }} as integer[]) as varchar)), 12))
{%- endmacro %}


{# DuckDB has no aggregate over the elements of lists, so there are sums for each position: as many
   as this build's imputations, or NHTSA's ten.

   A group may have lists of both lengths. Past its end a short list adds its own mean, so that each
   year counts as it does alone. Only the positions that every list has go into a variance. #}
{% macro imputed_aggregate(name, formula, terms, checked) -%}
    {%- set fewest, most = [var('imputations') | int, 10] | sort -%}
    {%- set length, faults = 'len(' ~ terms.list ~ ')', argument_faults(terms, fewest, most) -%}
    {%- set draws, means_of_short, padded, each, moments = [], {}, {}, {}, {} -%}
    {%- for position in range(1, most + 1) -%}
        {%- set sums = {} -%}
        {%- for sum_name, term in formula.sums.items() -%}
            {%- do sums.update({sum_name: 'sum(' ~ term | replace('@bac', terms.list ~ '[' ~ position ~ ']') ~ ')'
                ~ (' filter (where ' ~ length ~ ' > ' ~ fewest ~ ')' if position > fewest and '@bac' not in term else '')}) -%}
        {%- endfor -%}
        {%- do draws.append(as_struct(sums)) -%}
    {%- endfor -%}
    {%- for sum_name, term in formula.sums.items() if fewest < most -%}
        {%- set own = [] -%}
        {%- for position in range(1, fewest + 1) %}{% do own.append(term | replace('@bac', terms.list ~ '[' ~ position ~ ']')) %}{% endfor -%}
        {%- do means_of_short.update({'short_' ~ sum_name: 'sum(' ~ own | join(' + ') ~ ') filter (where ' ~ length ~ ' = ' ~ fewest ~ ') / ' ~ fewest}) -%}
        {%- do padded.update({sum_name: "coalesce(_draw['" ~ sum_name ~ "'] + @short_" ~ sum_name ~ ", _draw['" ~ sum_name ~ "'], @short_" ~ sum_name ~ ')'}) -%}
    {%- endfor -%}
    {%- set whole_draws = '@draws[:@imputations]'
        ~ (' || list_transform(@draws[@imputations + 1:@longest], lambda _draw: ' ~ as_struct(padded) ~ ')' if padded else '') -%}
    {%- for kind, summary, count in [('means', 'list_avg', '@longest'), ('spreads', 'list_var_samp', '@imputations')] -%}
        {%- for moment, expression in formula[kind].items() -%}
            {%- set values = '@each_' ~ moment -%}
            {%- do each.update({values[1:]: 'list_transform(@whole_draws[:' ~ count ~ '], lambda _draw: ' ~ fields_of('_draw', expression) ~ ')'}) -%}
            {%- set needs_independence = 'within' in moment or 'squares' in moment -%}
            {%- do moments.update({moment: 'case when list_count(' ~ values ~ ') = ' ~ count
                ~ (' and not @are_deaths' if needs_independence else '') ~ ' then ' ~ summary ~ '(' ~ values ~ ') end'}) -%}
        {%- endfor -%}
    {%- endfor -%}
    {%- set imputations -%}
        case
            {%- for parameter in ['bacs'] + checked %}{% for is_wrong, wanted in faults[parameter] %}
            when {{ is_wrong }} then error({{ text(name ~ ' needs ' ~ wanted ~ '.') }})
            {%- endfor %}{% endfor %}
            else min({{ length }})
        end
    {%- endset -%}
    {%- set inputs = {
        'imputations': imputations, 'longest': 'max(' ~ length ~ ')', 'draws': '[' ~ draws | join(', ') ~ ']',
        'warning': aggregate_warning(terms, checked), 'are_deaths': are_deaths(terms.bacs),
        'has_few_tests': rests_on_few_tests(terms.bacs)
    } -%}
    {%- set results = dict(
        formula.results,
        is_reliable=formula.results.is_reliable ~ ' and not @has_few_tests',
        warning="nullif(concat_ws('; ', @warning, case when @has_few_tests then 'unreliable, as too few people were tested: add a national year to reference_years' end), '')"
    ) -%}
    {#- A saved function's lambdas read as JSON's arrow too, so DuckDB tries a failed binding again at each
        step, for minutes. An error in a subquery is raised at once. -#}
    {%- set parameters = [terms.bacs, terms.given_weight] + checked | reject('eq', 'condition') | list + (['below'] if 'threshold' in checked else []) -%}
    case when concat(
        typeof((select row(any_value({{ parameters | join('), any_value(') }}))))
        {#- A condition may hold a subquery itself, which an aggregate in that one could not. #}
        {{ ', any_value(typeof((select condition)))' if 'condition' in checked }}
    ) != '' then
        {{ steps_as_expression(dict(inputs, **means_of_short), [{'whole_draws': whole_draws}, each, moments] + formula.steps, results) }}
    end
{%- endmacro %}
