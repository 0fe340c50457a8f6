select * from {{ raw('survey', 'survey_notes') }}
