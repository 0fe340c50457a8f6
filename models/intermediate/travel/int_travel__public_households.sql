{{ public_records('household', ref('travel_households')) }}
