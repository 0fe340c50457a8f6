select * from {{ ref('int_mailout__invitations') }}
