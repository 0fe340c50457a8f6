{# A record mart: the listed columns, the weights, then the input's other columns.
   `joins` may add tables for the listed columns; the records themselves are `records`. #}
{% macro record_mart(level, listed, joins='') -%}
    {%- set relation, final = survey_records()[level], ref('int_travel__final_weights') -%}
    {%- set weights = ref('int_travel__weights') -%}
    {%- set names = listed | map('replace', 'records.', '') | list + weight_columns('published_weight') -%}

with weighted as (
    select
        records._row as _weighted_row,
        {% for days, suffix in weight_suffixes().items() -%}
        {#- A record outside a run has the weight 0; a run that was not built has none. -#}
        coalesce(
            max(final.weight) filter (final.days = {{ days }}),
            (select 0 from {{ final }} where method = 'computed' and level = '{{ level }}' and days = {{ days }} limit 1)
        ) as weight{{ suffix }}{{ ',' if not loop.last }}
        {% endfor %}
    from {{ relation }} as records
    left join {{ final }} as final
        on records._row = final._row and final.method = 'computed' and final.level = '{{ level }}'
    group by records._row
)

select
    {{ listed | join(', ') }}
    {% for name in weight_columns('weight') %}, weighted.{{ name }}{% endfor %}
    {% for name in weight_columns('published_weight') %}, records.{{ name }}{% endfor %}
    {% for days, suffix in weight_suffixes().items() -%}
    , {% if var('replicates') -%}
    case when weighted.weight{{ suffix }} is not null then list_transform(
        coalesce(run_{{ days }}.replicate_factors, repeat([0e0], {{ var('replicates') | int }})),
        lambda _factor: _factor * weighted.weight{{ suffix }}
    ) end
    {%- else %}cast(null as double[]){% endif %} as replicate_weights{{ suffix }}
    {% endfor -%}
    {% for name in column_names(relation) if name not in names and name not in added_columns() and (name, level) != ('design_weight', 'household') -%}
    , records.{{ quoted(name) }}
    {% endfor %}
from {{ relation }} as records
inner join weighted on records._row = weighted._weighted_row
{{ joins }}
{% for days in weight_suffixes() if var('replicates') -%}
left join {{ weights }} as run_{{ days }}
    on records.{{ weight_row(level) }} = run_{{ days }}._row and run_{{ days }}.days = {{ days }}
    and run_{{ days }}.level = '{{ weight_level(level) }}'
{% endfor -%}
order by records._row
{%- endmacro %}


{% macro describe_survey_columns() %}
    {{ describe_other_columns(
        "A column of the survey, or a category decoded from FHWA's codes. See the survey's codebook."
    ) }}
{% endmacro %}


{# Staged records of each level, with their gaps filled. #}
{% macro survey_records() %}
    {{ return({
        'household': ref('int_travel__households'),
        'person': ref('int_travel__people'),
        'trip': ref('int_travel__trips')
    }) }}
{% endmacro %}


{# The column of a level's records that points into int_travel__weights. Trips use their person's. #}
{% macro weight_row(level) -%}
    {{ '_person' if level == 'trip' else '_row' }}
{%- endmacro %}


{% macro household_row(level) -%}
    {{ '_row' if level == 'household' else '_household' }}
{%- endmacro %}


{% macro weight_level(level) -%}
    {{ 'household' if level == 'household' else 'person' }}
{%- endmacro %}


{% macro trimming_counts(weights) -%}
    count({{ weights }}.cap) > 0 as is_trimmed,
    count(*) filter ({{ weights }}.is_mild_outlier) as mild_outliers,
    count(*) filter ({{ weights }}.is_over_cap) as over_cap,
    count(*) filter ({{ weights }}.is_capped) as capped
{%- endmacro %}


{# A relation of the runs' days, and the days in a year that their trips stand for. #}
{% macro annual_days() -%}
    (select days, max(annual_days) as annual_days from {{ ref('int_travel__runs') }} group by days)
{%- endmacro %}
