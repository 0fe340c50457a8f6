select * from {{ raw('mailout', 'mailout_notes') }}
