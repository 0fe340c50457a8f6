{{ travel_function(ref('travel_households'), 'denominator', roadtally._ratio_of('y', 'x')) }}
