select * from {{ raw('vmt', 'vmt_notes') }}
