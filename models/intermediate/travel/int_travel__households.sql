{{ filled_records('household', ref('stg_survey__households')) }}
order by records._row
