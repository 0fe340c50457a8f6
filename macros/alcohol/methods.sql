{# Which method to quote, and when its figures are reliable. #}

{# Of the rows that share these keys, those of the method that comes first in the seed `methods`. #}
{% macro is_preferred(keys) -%}
    coalesce(preference = min(preference) over (partition by {{ keys }}), false)
{%- endmacro %}


{# A record's list in NHTSA's series, published or emulated. A year that has one prefers it. #}
{% macro in_nhtsas_series(preferred_list, preferred_method='preferred_method') -%}
    case when {{ preferred_method }} != 'glom' then {{ preferred_list }} end
{%- endmacro %}


{# A figure is reliable if it is precise, and rests on no imputation that had too few tests. Those may
   agree with each other and still be wrong. `has_few_tests` is that of int_alcohol__methods. #}
{% macro is_reliable(is_precise, has_few_tests='has_few_tests') -%}
    ({{ is_precise }} and not {{ has_few_tests }})
{%- endmacro %}
