{{ config(meta={'batches': 'years'}) }}

{% for name, method in alcohol_methods().items() %}
    {{ alcohol_crash_deaths(
        name, ref('alcohol_people'), ref('alcohol_crashes'), method.prefix,
        imputation_tallies(method.imputations)
    ) }}
    union all
{% endfor %}
{{ alcohol_crash_deaths(
    'discriminant', ref('int_alcohol__discriminant'), ref('int_alcohol__crash_chances'), 'chance_',
    discriminant_tallies()
) }}
