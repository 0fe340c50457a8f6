select
    level,
    column_name,
    kind,
    code,
    label,
    is_missing,
    records
from {{ raw('survey', 'survey_codes') }}
order by level, column_name, try_cast(code as double), code, is_missing
