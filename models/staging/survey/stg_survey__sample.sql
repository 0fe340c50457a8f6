select * from {{ raw('survey', 'sample') }}
