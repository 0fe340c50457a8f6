{{ config(post_hook="{{ describe_survey_columns() }}") }}

{{ record_mart(
    'trip', ['records.household_id', 'records.person_id', 'records.trip_id', 'records.miles']
) }}
