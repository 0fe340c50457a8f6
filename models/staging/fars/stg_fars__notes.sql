select * from {{ raw('fars', 'fars_notes') }}
