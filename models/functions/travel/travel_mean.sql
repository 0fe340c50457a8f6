{{ travel_function(ref('travel_households'), "'1'", roadtally._ratio_of('y', 1), with_wilson=true) }}
