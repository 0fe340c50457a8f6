from {{ ref('travel_rate') }}('{{ ref("travel_trips") }}', 'miles', group_by := 'mode')
