{{ config(post_hook="{{ describe_survey_columns() }}") }}

{{ record_mart(
    'person', ['records.household_id', 'records.person_id', 'records.imputed_columns']
) }}
