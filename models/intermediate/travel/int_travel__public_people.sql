{{ public_records('person', ref('travel_people')) }}
