{{ travel_function(ref('travel_households'), "'1'", roadtally._total_of('y')) }}
