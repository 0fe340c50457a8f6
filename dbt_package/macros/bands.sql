{# BAC is in whole hundredths of g/dL. #}

{# The bands for a list of thresholds, as {band, low, high}; high is none for an open band. #}
{% macro bac_bands(thresholds) %}
    {% do roadtally._require(
        thresholds is sequence and thresholds is not string
        and thresholds | select('in', range(2, 95)) | list | length == thresholds | length,
        'bac_bands', 'thresholds', thresholds, 'a list of whole numbers from 2 to 94'
    ) %}
    {% set bands = [{'band': '.00', 'low': 0, 'high': 0}, {'band': '.01+', 'low': 1, 'high': none}] %}
    {% for threshold in thresholds | unique | sort %}
        {% do bands.append({'band': '.01-.' ~ ('0' ~ (threshold | int - 1))[-2:], 'low': 1, 'high': threshold - 1}) %}
        {% do bands.append({'band': '.' ~ ('0' ~ (threshold | int))[-2:] ~ '+', 'low': threshold, 'high': none}) %}
    {% endfor %}
    {{ return(bands) }}
{% endmacro %}


{# 1 if the column's BAC is from low to high, 0 if not, null if it holds no BAC. #}
{% macro band_indicator(bac, low, high=none) -%}
    {%- do roadtally._check_band('band_indicator', low, high) -%}
    {%- set column = roadtally._column('band_indicator', 'bac', bac) -%}
    case when {{ roadtally._is_bac(column) }} then {{ roadtally._in_band(column, low, high) }} end
{%- endmacro %}


{# False for FARS's codes of unknown results, and for a BAC in g/dL. #}
{% macro _is_bac(bac) -%}
    ({{ bac }} between 0 and 94 and {{ bac }} = floor({{ bac }}))
{%- endmacro %}


{# 1 for a record with a value that is no BAC, or a negative weight. #}
{% macro _is_invalid(columns, weight) -%}
    case when {% for column in columns %}{{ roadtally._is_bac(column) }} and {% endfor %}{{ weight }} >= 0 then 0 else 1 end
{%- endmacro %}


{# The indicator, for any SQL expressions. #}
{% macro _in_band(bac, low, high=none) -%}
    cast({{ bac }} >= {{ low }}{% if high is not none %} and {{ bac }} <= {{ high }}{% endif %} as integer)
{%- endmacro %}


{% macro _check_band(caller_name, low, high) %}
    {% do roadtally._require(low in range(95), caller_name, 'low', low, 'in whole hundredths, 0 to 94') %}
    {% do roadtally._require(
        high is none or high in range(low | int, 95), caller_name, 'high', high, 'in whole hundredths, low to 94'
    ) %}
{% endmacro %}
