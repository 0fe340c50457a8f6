{{ public_records('trip', ref('travel_trips')) }}
